package org.atx.core.internal.solve.condition;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.term.CodePointSet;

/** Which code points read best in a witness. */
public final class Readability {
  private static final List<CodePointSet> READABLE_FIRST =
      Stream.of(
              "[a-z]",
              "[A-Z]",
              "[0-9]",
              "[!-/:-@\\[-`{-~]",
              "[ ]",
              "[^\\x00-\\xa0]",
              "[\\x00-\\x1f\\x7f-\\xa0]")
          .map(CodePointSet::parse)
          .toList();

  private Readability() {}

  /** So many members of a set, readable ones first. */
  public static List<String> first(CodePointSet set, int count, Predicate<String> wanted) {
    return inOrder(set).mapToObj(Character::toString).filter(wanted).limit(count).toList();
  }

  /** The members of a set, readable ones first. */
  public static IntStream inOrder(CodePointSet set) {
    return set.size() == 1
        ? IntStream.of(set.first())
        : READABLE_FIRST.stream().flatMapToInt(tier -> tier.intersect(set).stream());
  }

  /** Ranks sets by how readable their best member is. */
  public static int rank(CodePointSet set) {
    return (int) READABLE_FIRST.stream().takeWhile(tier -> tier.intersect(set).isEmpty()).count();
  }
}
