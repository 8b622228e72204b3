package org.atx.core.lattice;

/**
 * Pairs of elements of two lattices, ordered side by side.
 *
 * @param <A> the elements of the first lattice
 * @param <B> the elements of the second lattice
 */
public record ProductLattice<A, B>(Lattice<A> first, Lattice<B> second)
    implements Lattice<ProductLattice.Pair<A, B>> {
  /** An element of each lattice. */
  public record Pair<A, B>(A first, B second) {}

  @Override
  public Pair<A, B> bottom() {
    return new Pair<>(first.bottom(), second.bottom());
  }

  @Override
  public Pair<A, B> top() {
    return new Pair<>(first.top(), second.top());
  }

  @Override
  public Pair<A, B> join(Pair<A, B> left, Pair<A, B> right) {
    return new Pair<>(first.join(left.first, right.first), second.join(left.second, right.second));
  }

  @Override
  public Pair<A, B> meet(Pair<A, B> left, Pair<A, B> right) {
    return new Pair<>(first.meet(left.first, right.first), second.meet(left.second, right.second));
  }

  @Override
  public boolean lessOrEqual(Pair<A, B> left, Pair<A, B> right) {
    return first.lessOrEqual(left.first, right.first)
        && second.lessOrEqual(left.second, right.second);
  }
}
