package org.atx.core.internal.prover.rational;

import org.atx.core.internal.finite.DecisionNode;
import org.atx.core.transducer.State;

/** Where a run is that reads one letter at a time. */
sealed interface RunPosition {

  default boolean isAccepting() {
    return this instanceof At at && at.state.isAccepting();
  }

  /** In a control state, and in a state of the form's context automaton. */
  record At(State state, int context) implements RunPosition {}

  /** In the middle of a match that reads at least one more letter. */
  sealed interface Matching extends RunPosition {
    /** The state that it has left, with the context so far. */
    At at();

    DecisionNode node();
  }

  /**
   * In some {@code take}, of which it is not guessed yet which. That is how a run walks a trie.
   *
   * @param silent whether it may be any, and its output is of no interest. Otherwise it is one
   *     whose output is constant, and that comes with the last letter.
   */
  record InAnyTake(At at, DecisionNode node, boolean silent) implements Matching {}

  /** On one strand of one transition's pattern, whose captures are emitted as they are read. */
  record OnStrand(At at, DecisionNode node, int move, int strand, PartialOutput output)
      implements Matching {}

  /** The run is stuck, or nothing more is asked of it. */
  enum Finished implements RunPosition {
    OVER
  }
}
