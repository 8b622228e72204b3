package org.atx.analysis.pointer;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of abstract blocks of memory. A block is a variable, a function, or all that one
 * call returns, and has a number from {@link PointsTo}.
 */
public final class Blocks {
  public static final Blocks NONE = new Blocks(new BitSet());

  private final BitSet members;

  private Blocks(BitSet members) {
    this.members = members;
  }

  static Blocks of(int block) {
    BitSet members = new BitSet();
    members.set(block);
    return new Blocks(members);
  }

  public Blocks union(Blocks other) {
    if (isEmpty() || other.isEmpty() || equals(other)) {
      return isEmpty() ? other : this;
    }
    BitSet both = (BitSet) members.clone();
    both.or(other.members);
    return both.equals(members) ? this : new Blocks(both);
  }

  public Blocks minus(Blocks other) {
    BitSet rest = (BitSet) members.clone();
    rest.andNot(other.members);
    return new Blocks(rest);
  }

  public boolean meets(Blocks other) {
    return members.intersects(other.members);
  }

  public boolean isEmpty() {
    return members.isEmpty();
  }

  public boolean isSingle() {
    return members.cardinality() == 1;
  }

  int[] numbers() {
    return members.stream().toArray();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Blocks blocks && members.equals(blocks.members);
  }

  @Override
  public int hashCode() {
    return members.hashCode();
  }
}
