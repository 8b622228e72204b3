package org.atx.core.internal.automata;

import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A set of states, as a key. Sums of members collide far too often to serve as its hash. */
final class StateSet implements Iterable<Integer> {
  static final StateSet START = of(IntStream.of(0));

  private final int[] states;

  private StateSet(int[] states) {
    this.states = states;
  }

  static StateSet of(IntStream states) {
    return new StateSet(states.sorted().distinct().toArray());
  }

  IntStream stream() {
    return Arrays.stream(states);
  }

  int size() {
    return states.length;
  }

  boolean isEmpty() {
    return states.length == 0;
  }

  @Override
  public Iterator<Integer> iterator() {
    return stream().iterator();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StateSet that && Arrays.equals(states, that.states);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(states);
  }
}
