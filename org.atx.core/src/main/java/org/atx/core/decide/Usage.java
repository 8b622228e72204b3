package org.atx.core.decide;

import java.util.List;
import java.util.Optional;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transition;

/**
 * The parts of a transducer that no input uses. Each part that is listed is proved to be so.
 *
 * @param unreachableStates never active, and never passed by epsilon moves
 * @param deadTransitions written in a reachable state, but never firing
 * @param undecided why the lists may lack something, if the budget ran out
 */
public record Usage<W>(
    List<State> unreachableStates,
    List<Transition<W>> deadTransitions,
    Optional<String> undecided) {
  public Usage {
    unreachableStates = List.copyOf(unreachableStates);
    deadTransitions = List.copyOf(deadTransitions);
  }
}
