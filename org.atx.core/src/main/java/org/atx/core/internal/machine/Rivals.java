package org.atx.core.internal.machine;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The patterns of a state that keep a transition from firing, by their indices. In an ordered state
 * and for {@code else} they are all below some index, which takes no space.
 */
public final class Rivals {
  static final Rivals NONE = new Rivals(0, new BitSet());

  private final int below;
  private final BitSet others;

  Rivals(int below, BitSet others) {
    this.below = below;
    this.others = others;
  }

  /** Each index below this is a rival. */
  public int below() {
    return below;
  }

  /** Adds the rivals that {@link #below} does not cover to a set. */
  public void addOthersTo(BitSet set) {
    set.or(others);
  }

  public boolean contains(int pattern) {
    return pattern < below || others.get(pattern);
  }

  public boolean intersects(BitSet patterns) {
    return (!patterns.isEmpty() && patterns.nextSetBit(0) < below) || others.intersects(patterns);
  }

  /** Whether one of the first so many patterns of an ascending array is a rival. */
  public boolean intersects(int[] patterns, int count) {
    if (count > 0 && patterns[0] < below) {
      return true;
    }
    for (int i = 0; i < count && !others.isEmpty(); i++) {
      if (others.get(patterns[i])) {
        return true;
      }
    }
    return false;
  }

  public IntStream stream() {
    return IntStream.concat(IntStream.range(0, below), others.stream());
  }
}
