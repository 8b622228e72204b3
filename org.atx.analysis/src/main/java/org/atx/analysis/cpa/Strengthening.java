package org.atx.analysis.cpa;

import java.util.Optional;
import org.atx.analysis.graph.Scope;

/**
 * Sharpens the state of one analysis with what another knows at the same edge.
 *
 * @param <E> the states that are sharpened
 * @param <O> the states of the other analysis
 */
public interface Strengthening<E, O> {
  /** A state below the given one, or none if the two contradict each other. */
  Optional<E> strengthen(E state, O other, Scope scope);
}
