package org.atx.core.internal.machine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The patterns of a state that keep a transition from firing, by their indices. In an ordered state
 * and for {@code else} they are all below some index, which takes no space.
 */
public final class Rivals {
  static final Rivals NONE = new Rivals(0, new int[0]);

  private final int below;

  /** Ascending. */
  private final int[] others;

  Rivals(int below, int[] others) {
    this.below = below;
    this.others = others;
  }

  /** Each index below this is a rival. */
  public int below() {
    return below;
  }

  /** Adds the rivals that {@link #below} does not cover to a set. */
  public void addOthersTo(BitSet set) {
    for (int other : others) {
      set.set(other);
    }
  }

  public boolean contains(int pattern) {
    return pattern < below || Arrays.binarySearch(others, pattern) >= 0;
  }

  public boolean intersects(BitSet patterns) {
    for (int other : others) {
      if (patterns.get(other)) {
        return true;
      }
    }
    return !patterns.isEmpty() && patterns.nextSetBit(0) < below;
  }

  /** Whether one of the first so many patterns of an ascending array is a rival. */
  public boolean intersects(int[] patterns, int count) {
    if (count > 0 && patterns[0] < below) {
      return true;
    }
    for (int i = 0; i < count && others.length > 0; i++) {
      if (contains(patterns[i])) {
        return true;
      }
    }
    return false;
  }

  public IntStream stream() {
    return IntStream.concat(IntStream.range(0, below), Arrays.stream(others));
  }
}
