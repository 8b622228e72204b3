package org.atx.core.run;

import java.util.Optional;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transition;

/**
 * One entry of a transducer state.
 *
 * @param state the control state; in the middle of a {@code take}, the state that it left
 * @param taking the {@code take} that the run is in the middle of, if any
 * @param output all that has been emitted on the way here, and not streamed away
 */
public record ActiveState<W>(State state, Optional<Transition<W>> taking, W output) {
  /** Whether it accepts. No run accepts in the middle of a {@code take}. */
  public boolean isAccepting() {
    return taking.isEmpty() && state.isAccepting();
  }
}
