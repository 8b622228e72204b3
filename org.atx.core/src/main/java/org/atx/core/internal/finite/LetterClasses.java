package org.atx.core.internal.finite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import org.atx.core.term.CodePointSet;

/**
 * The classes of code points that some sets do not tell apart: their minterms. {@code [a-z]} and
 * {@code "e"} give three: e, the other small letters, and the rest.
 */
public final class LetterClasses {
  private final List<CodePointSet> classes = new ArrayList<>();

  /** The first code point of each range, ascending, and the class of that range. */
  private final int[] starts;

  private final int[] numbers;

  /** Single letters are many, and are split off without a look at the sets. */
  LetterClasses(Collection<CodePointSet> sets, BitSet singles) {
    singles.stream().forEach(letter -> classes.add(CodePointSet.of(letter)));
    CodePointSet taken = CodePointSet.unionOf(classes);
    for (CodePointSet block : CodePointSet.partition(sets)) {
      CodePointSet rest = block.minus(taken);
      if (!rest.isEmpty()) {
        classes.add(rest);
      }
    }
    long[] ranges = new long[classes.stream().mapToInt(CodePointSet::rangeCount).sum()];
    int count = 0;
    for (int number = 0; number < classes.size(); number++) {
      for (int range = 0; range < classes.get(number).rangeCount(); range++) {
        ranges[count++] = (long) classes.get(number).start(range) << Integer.SIZE | number;
      }
    }
    Arrays.sort(ranges);
    starts = new int[count];
    numbers = new int[count];
    for (int i = 0; i < count; i++) {
      starts[i] = (int) (ranges[i] >> Integer.SIZE);
      numbers[i] = (int) ranges[i];
    }
  }

  /** The classes that none of some partitions tells apart, nor any of some more sets. */
  public static LetterClasses common(
      List<LetterClasses> partitions, Collection<CodePointSet> more) {
    List<CodePointSet> sets = new ArrayList<>(more);
    BitSet singles = new BitSet();
    for (LetterClasses partition : partitions) {
      for (CodePointSet members : partition.classes) {
        if (members.size() == 1) {
          singles.set(members.first());
        } else {
          sets.add(members);
        }
      }
    }
    return new LetterClasses(sets, singles);
  }

  public int size() {
    return classes.size();
  }

  public CodePointSet members(int letterClass) {
    return classes.get(letterClass);
  }

  /** The class of a code point, or of {@link Row#END}. */
  public int of(int codePoint) {
    return codePoint == Row.END ? Row.END : numbers[rangeOf(codePoint)];
  }

  private int rangeOf(int codePoint) {
    int found = Arrays.binarySearch(starts, codePoint);
    return found >= 0 ? found : -found - 2;
  }

  /** The classes that make up one of the sets. */
  BitSet within(CodePointSet set) {
    BitSet found = new BitSet();
    for (int range = 0; range < set.rangeCount(); range++) {
      for (int i = rangeOf(set.start(range));
          i < starts.length && starts[i] <= set.end(range);
          i++) {
        found.set(numbers[i]);
      }
    }
    return found;
  }

  /** The first code point of each range of a class, ascending. */
  public int[] rangeStarts() {
    return starts.clone();
  }
}
