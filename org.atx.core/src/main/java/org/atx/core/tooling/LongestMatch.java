package org.atx.core.tooling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.atx.core.internal.finite.OutputTemplate;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Makes triggers of which only the one with the longest match fires; among equals, the first. */
public final class LongestMatch {
  private LongestMatch() {}

  /**
   * If all patterns have fixed lengths, their indices in the order in which an ordered state does
   * the same. Otherwise nothing.
   */
  public static List<Integer> asOrder(List<Word> patterns) {
    List<OptionalInt> lengths = patterns.stream().map(Patterns::fixedLength).toList();
    return lengths.stream().anyMatch(OptionalInt::isEmpty)
        ? List.of()
        : IntStream.range(0, patterns.size())
            .boxed()
            .sorted(Comparator.comparingInt(i -> -lengths.get(i).getAsInt()))
            .toList();
  }

  /** Each trigger, with those as its rivals that may match at the same letter. */
  public static List<Trigger> among(List<Trigger> triggers) {
    List<Word> patterns = triggers.stream().map(Trigger::pattern).toList();
    List<List<Integer>> rivals = rivals(patterns);
    List<Trigger> exclusive = new ArrayList<>();
    for (int own = 0; own < patterns.size(); own++) {
      List<Word> earlier = new ArrayList<>();
      List<Word> later = new ArrayList<>();
      List<Word> unless = new ArrayList<>();
      OptionalInt length = Patterns.fixedLength(patterns.get(own));
      for (int rival : rivals.get(own).stream().sorted().toList()) {
        OptionalInt other = Patterns.fixedLength(patterns.get(rival));
        if (length.isEmpty() || other.isEmpty()) {
          (rival < own ? earlier : later).add(patterns.get(rival));
        } else if (other.getAsInt() > length.getAsInt() || (other.equals(length) && rival < own)) {
          unless.add(patterns.get(rival));
        }
      }
      Word pattern =
          earlier.isEmpty() && later.isEmpty()
              ? patterns.get(own)
              : new Word.Longest(earlier, patterns.get(own), later);
      exclusive.add(new Trigger(triggers.get(own).kind(), pattern, unless));
    }
    return exclusive;
  }

  /**
   * Sorted by their literal starts, the rivals of a pattern are those that go on from its start.
   */
  private static List<List<Integer>> rivals(List<Word> patterns) {
    List<String> starts = patterns.stream().map(LongestMatch::literalStart).toList();
    List<CodePointSet> firsts = patterns.stream().map(LongestMatch::firstLetters).toList();
    List<Integer> order =
        IntStream.range(0, patterns.size())
            .boxed()
            .sorted(Comparator.comparing(starts::get))
            .toList();
    List<List<Integer>> rivals = new ArrayList<>();
    patterns.forEach(pattern -> rivals.add(new ArrayList<>()));
    for (int i = 0; i < order.size(); i++) {
      int one = order.get(i);
      for (int j = i + 1;
          j < order.size() && starts.get(order.get(j)).startsWith(starts.get(one));
          j++) {
        int other = order.get(j);
        if (!firsts.get(one).intersect(firsts.get(other)).isEmpty()) {
          rivals.get(one).add(other);
          rivals.get(other).add(one);
        }
      }
    }
    return rivals;
  }

  private static Word firstPart(Word pattern) {
    if (pattern instanceof Word.Concat concat) {
      return firstPart(
          concat.parts().get(concat.parts().get(0) instanceof Word.Lookaround ? 1 : 0));
    }
    boolean passes =
        pattern instanceof Word.Capture
            || pattern instanceof Word.Where
            || (pattern instanceof Word.Repeat repeat && repeat.min() > 0);
    return passes ? firstPart(Words.operands(pattern).get(0)) : pattern;
  }

  private static String literalStart(Word pattern) {
    return firstPart(pattern) instanceof Word.Literal literal
            && literal.letters().stream().allMatch(Letter::isCodePoint)
        ? OutputTemplate.spell(literal.letters())
        : "";
  }

  /** At least the code points with which a match can start. */
  private static CodePointSet firstLetters(Word pattern) {
    String start = literalStart(pattern);
    return !start.isEmpty()
        ? CodePointSet.of(start.codePointAt(0))
        : firstPart(pattern) instanceof Word.CharClass letters ? letters.set() : CodePointSet.ALL;
  }
}
