package org.atx.analysis.cpa;

import java.util.List;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Location;

/**
 * A configurable program analysis.
 *
 * @param <E> its abstract states
 */
public interface Cpa<E> {
  Domain<E> domain();

  /** The successors of a state. Together they cover all that can happen along the edge. */
  List<E> transfer(E state, Edge edge);

  default Merge merge() {
    return Merge.SEPARATE;
  }

  /** Whether the states that have been reached cover a new one. */
  default boolean stop(E state, List<E> reached) {
    for (E other : reached) {
      if (domain().lessOrEqual(state, other)) {
        return true;
      }
    }
    return false;
  }

  /** Precision adjustment: the state itself, or one above it. */
  default E adjust(E state, Location location, List<E> reached) {
    return state;
  }

  /** The concerns for which a state is a target. */
  default List<String> target(E state) {
    return List.of();
  }
}
