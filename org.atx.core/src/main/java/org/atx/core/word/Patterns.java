package org.atx.core.word;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;

/** What can be read off a pattern without matching it. */
public final class Patterns {
  private static final long UNBOUNDED = Integer.MAX_VALUE;

  private Patterns() {}

  /** The parameters that every match binds. */
  public static Set<String> bound(Word pattern) {
    Set<String> names = new LinkedHashSet<>();
    if (pattern instanceof Word.Union union) {
      names.addAll(bound(union.parts().get(0)));
      union.parts().forEach(part -> names.retainAll(bound(part)));
      return names;
    }
    if (pattern instanceof Word.Not
        || (pattern instanceof Word.Repeat repeat && repeat.min() == 0)) {
      return names;
    }
    Words.operands(pattern).forEach(operand -> names.addAll(bound(operand)));
    if (pattern instanceof Word.Capture capture) {
      names.add(capture.name());
    } else if (!(pattern instanceof Word.Where)) {
      Words.terms(pattern).forEach(term -> names.addAll(Terms.parameters(term)));
    }
    return names;
  }

  /**
   * The most letters after the first that matching may have to read, with {@code end} counted as a
   * letter. Empty if there is no bound.
   */
  public static OptionalInt lookahead(Word pattern) {
    long length = longest(pattern, new HashMap<>());
    return length >= UNBOUNDED
        ? OptionalInt.empty()
        : OptionalInt.of((int) Math.max(0, length - 1));
  }

  /** Whether the first letter alone settles the match. */
  public static boolean isOneLetter(Word pattern) {
    return lookahead(pattern).equals(OptionalInt.of(0));
  }

  private static long longest(Word pattern, Map<String, Long> captures) {
    if (pattern instanceof Word.Literal literal) {
      return literal.letters().size();
    } else if (pattern instanceof Word.Insert insert
        && insert.term() instanceof Term.Parameter parameter) {
      return Math.max(1, captures.getOrDefault(parameter.name(), 1L));
    }
    List<Word> operands = Words.operands(pattern);
    long length = operands.isEmpty() || pattern instanceof Word.Not ? 1 : 0;
    for (Word operand : operands) {
      long part = longest(operand, captures);
      length = pattern instanceof Word.Concat ? length + part : Math.max(length, part);
    }
    if (pattern instanceof Word.Repeat repeat) {
      length *= repeat.max();
    } else if (pattern instanceof Word.Capture capture) {
      captures.merge(capture.name(), length, Math::max);
    }
    return Math.min(UNBOUNDED, length);
  }
}
