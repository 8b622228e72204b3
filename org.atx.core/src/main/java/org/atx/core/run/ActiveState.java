package org.atx.core.run;

import java.util.Optional;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transition;

/**
 * One entry of a transducer state.
 *
 * @param state the control state with its values; in the middle of a {@code take}, the state that
 *     it left, with the values for the target
 * @param taking the {@code take} that the run is in the middle of, if any
 * @param output all that has been emitted on the way here, and not streamed away
 */
public record ActiveState<W>(State state, Optional<Transition<W>> taking, W output) {
  /**
   * The state with its values, as in {@code held("ann")}. In a {@code take}, it is just the name.
   */
  public String label() {
    return taking.isPresent() ? state.name() : state.toString();
  }

  /** Whether it accepts. No run accepts in the middle of a {@code take}. */
  public boolean isAccepting() {
    return taking.isEmpty() && state.isAccepting();
  }
}
