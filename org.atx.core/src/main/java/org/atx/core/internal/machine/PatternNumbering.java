package org.atx.core.internal.machine;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.atx.core.internal.util.Numbering;
import org.atx.core.internal.util.SharedPrefix;
import org.atx.core.word.Word;

/** Numbers the distinct patterns of one state, in time linear in an ordered state's transitions. */
final class PatternNumbering {
  private final Numbering<Word> patterns = new Numbering<>();

  // The latest list of rivals whose patterns have the lowest numbers, and how many those are.
  private List<Word> prefix = List.of();
  private int distinct;

  int of(Word pattern) {
    return patterns.of(pattern);
  }

  List<Word> patterns() {
    return IntStream.range(0, patterns.size()).mapToObj(patterns::get).toList();
  }

  Rivals rivals(List<Word> unless) {
    if (unless.isEmpty()) {
      return Rivals.NONE;
    }
    boolean goesOn =
        unless instanceof SharedPrefix
            && unless.size() >= prefix.size()
            && unless.subList(0, prefix.size()).equals(prefix);
    int below = goesOn ? distinct : 0;
    SortedSet<Integer> others = new TreeSet<>();
    for (int i = goesOn ? prefix.size() : 0; i < unless.size(); i++) {
      int number = of(unless.get(i));
      if (number == below) {
        below++;
      } else if (number > below) {
        others.add(number);
      }
    }
    if (others.isEmpty() && unless instanceof SharedPrefix) {
      prefix = unless;
      distinct = below;
    }
    return new Rivals(below, others.stream().mapToInt(Integer::intValue).toArray());
  }
}
