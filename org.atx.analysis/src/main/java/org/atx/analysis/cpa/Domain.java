package org.atx.analysis.cpa;

import java.util.Optional;
import java.util.function.Function;

/**
 * An order on abstract states. Each chain of joins must be finite, so a join may widen.
 *
 * @param <E> the abstract states
 */
public interface Domain<E> {
  /** Whether the second stands for all that the first does. */
  boolean lessOrEqual(E first, E second);

  /** A state above a new one and one that has been reached; empty if they must stay apart. */
  Optional<E> join(E added, E reached);

  /** States that are either alike or apart. */
  static <E> Domain<E> flat(Function<E, Object> essence) {
    return new Domain<>() {
      @Override
      public boolean lessOrEqual(E first, E second) {
        return essence.apply(first).equals(essence.apply(second));
      }

      @Override
      public Optional<E> join(E added, E reached) {
        return lessOrEqual(added, reached) ? Optional.of(reached) : Optional.empty();
      }
    };
  }
}
