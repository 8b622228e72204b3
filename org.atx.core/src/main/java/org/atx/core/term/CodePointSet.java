package org.atx.core.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.atx.core.Internal;
import org.jspecify.annotations.Nullable;

/** An immutable set of Unicode scalar values, held as sorted ranges. It never holds a surrogate. */
public final class CodePointSet {
  /** No code point. */
  public static final CodePointSet EMPTY = new CodePointSet(new int[0]);

  /** Every Unicode scalar value. */
  public static final CodePointSet ALL =
      new CodePointSet(
          new int[] {
            0, Character.MIN_SURROGATE, Character.MAX_SURROGATE + 1, Character.MAX_CODE_POINT + 1
          });

  private static final int[][] READABLE_FIRST = {
    {'a', 'z'},
    {'A', 'Z'},
    {'0', '9'},
    {'!', '~'},
    {' ', ' '},
    {0xC0, 0x2AF},
    {0xA1, Character.MAX_CODE_POINT}
  };

  // Strictly increasing: a range starts at each even index, and stops before the next bound.
  private final int[] bounds;
  private final int hash;

  private CodePointSet(int[] bounds) {
    this.bounds = bounds;
    this.hash = Arrays.hashCode(bounds);
  }

  /** Whether the number is a Unicode scalar value, and so a letter of text. */
  public static boolean isLetter(int codePoint) {
    return Character.isValidCodePoint(codePoint)
        && (codePoint < Character.MIN_SURROGATE || codePoint > Character.MAX_SURROGATE);
  }

  /** The set of one code point; empty for a surrogate. */
  public static CodePointSet of(int codePoint) {
    return range(codePoint, codePoint);
  }

  /** The scalar values from {@code low} to {@code high}, both included. */
  public static CodePointSet range(int low, int high) {
    if (low > high) {
      return EMPTY;
    }
    CodePointSet range =
        new CodePointSet(new int[] {low, Math.min(high, Character.MAX_CODE_POINT) + 1});
    if (low >= 0 && high < Character.MIN_SURROGATE) {
      return range;
    }
    return low > Character.MAX_CODE_POINT ? EMPTY : range.intersect(ALL);
  }

  /** The union of many sets, in time O(n log n). */
  public static CodePointSet unionOf(List<CodePointSet> sets) {
    if (sets.size() <= 1) {
      return sets.isEmpty() ? EMPTY : sets.get(0);
    }
    int middle = sets.size() / 2;
    return unionOf(sets.subList(0, middle)).union(unionOf(sets.subList(middle, sets.size())));
  }

  /**
   * Reads a class such as {@code [a-z]}, {@code [^<>]} or {@code [\p{L}\d]}, brackets included.
   *
   * @throws RegexSyntaxException if it is malformed
   */
  public static CodePointSet parse(String source) {
    return ClassParser.parse(source);
  }

  /** The code points in either set. */
  public CodePointSet union(CodePointSet other) {
    return combine(other, (left, right) -> left || right);
  }

  /** The code points in both sets. */
  public CodePointSet intersect(CodePointSet other) {
    return combine(other, (left, right) -> left && right);
  }

  /** The code points in this set but not in the other. */
  public CodePointSet minus(CodePointSet other) {
    return combine(other, (left, right) -> left && !right);
  }

  /** The scalar values that are not in this set. */
  public CodePointSet complement() {
    return ALL.minus(this);
  }

  private CodePointSet combine(CodePointSet other, BiPredicate<Boolean, Boolean> keep) {
    int[] combined = new int[bounds.length + other.bounds.length];
    int length = 0;
    int mine = 0;
    int theirs = 0;
    while (mine < bounds.length || theirs < other.bounds.length) {
      int next = Math.min(bound(mine), other.bound(theirs));
      mine += bound(mine) == next ? 1 : 0;
      theirs += other.bound(theirs) == next ? 1 : 0;
      if (keep.test(mine % 2 == 1, theirs % 2 == 1) != (length % 2 == 1)) {
        combined[length++] = next;
      }
    }
    return length == 0 ? EMPTY : new CodePointSet(Arrays.copyOf(combined, length));
  }

  private int bound(int index) {
    return index < bounds.length ? bounds[index] : Integer.MAX_VALUE;
  }

  /**
   * The set with the other cases of its letters.
   *
   * @hidden
   */
  @Internal
  public CodePointSet inAnyCase() {
    return UnicodeProperties.closeOverCase(this);
  }

  /** Whether the code point is a member. */
  public boolean contains(int codePoint) {
    int index = Arrays.binarySearch(bounds, codePoint);
    return (index < 0 ? -index : index) % 2 == 0;
  }

  /** Whether each member of the other set is a member. */
  public boolean containsAll(CodePointSet other) {
    return other.minus(this).isEmpty();
  }

  /** Whether there is no member. */
  public boolean isEmpty() {
    return bounds.length == 0;
  }

  /** The number of members. */
  public int size() {
    int size = 0;
    for (int i = 0; i < bounds.length; i += 2) {
      size += bounds[i + 1] - bounds[i];
    }
    return size;
  }

  /** The least member. The set must not be empty. */
  public int first() {
    if (isEmpty()) {
      throw new NoSuchElementException("the set is empty");
    }
    return bounds[0];
  }

  /** A member that is easy to read, if there is one. The set must not be empty. */
  public int sample() {
    for (int[] preferred : READABLE_FIRST) {
      for (int i = 0; i < rangeCount() && start(i) <= preferred[1]; i++) {
        if (end(i) >= preferred[0]) {
          return Math.max(start(i), preferred[0]);
        }
      }
    }
    return first();
  }

  /** The number of maximal ranges. */
  public int rangeCount() {
    return bounds.length / 2;
  }

  /** The first member of a range. */
  public int start(int range) {
    return bounds[2 * range];
  }

  /** The last member of a range. */
  public int end(int range) {
    return bounds[2 * range + 1] - 1;
  }

  /** The members, in ascending order. */
  public IntStream stream() {
    return IntStream.range(0, rangeCount()).flatMap(i -> IntStream.rangeClosed(start(i), end(i)));
  }

  /** The coarsest partition of all scalar values in which each of the sets is a union of blocks. */
  public static List<CodePointSet> partition(Collection<CodePointSet> sets) {
    Map<Integer, BitSet> flips = new TreeMap<>();
    flips.put(0, new BitSet());
    flips.put(Character.MAX_CODE_POINT + 1, new BitSet());
    int index = 0;
    for (CodePointSet set : new LinkedHashSet<>(sets)) {
      for (int bound : set.bounds) {
        flips.computeIfAbsent(bound, unused -> new BitSet()).set(index);
      }
      index++;
    }
    Map<BitSet, List<CodePointSet>> blocks = new LinkedHashMap<>();
    BitSet inside = new BitSet();
    int start = 0;
    for (Map.Entry<Integer, BitSet> flip : flips.entrySet()) {
      CodePointSet range = range(start, flip.getKey() - 1);
      if (!range.isEmpty()) {
        blocks.computeIfAbsent((BitSet) inside.clone(), unused -> new ArrayList<>()).add(range);
      }
      inside.xor(flip.getValue());
      start = flip.getKey();
    }
    return blocks.values().stream().map(CodePointSet::unionOf).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CodePointSet that
        && hash == that.hash
        && Arrays.equals(bounds, that.bounds);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** The set as a short class, which {@link #parse} reads back. */
  @Override
  public String toString() {
    return ClassPrinter.print(this);
  }
}
