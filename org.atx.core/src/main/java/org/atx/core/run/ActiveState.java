package org.atx.core.run;

import java.util.List;
import java.util.Optional;
import org.atx.core.term.Term;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transition;

/**
 * One entry of a transducer state.
 *
 * @param state the control state; in the middle of a {@code take}, the state that it left
 * @param taking the {@code take} that the run is in the middle of, if any
 * @param output all that has been emitted on the way here, and not streamed away
 * @param values those of the state's parameters; in the middle of a {@code take}, those for its
 *     target
 */
public record ActiveState<W>(
    State state, Optional<Transition<W>> taking, W output, List<Term> values) {
  public ActiveState {
    values = List.copyOf(values);
  }

  /** A state without parameters. */
  public ActiveState(State state, Optional<Transition<W>> taking, W output) {
    this(state, taking, output, List.of());
  }

  /**
   * The state with its values, as in {@code held("ann")}. In a {@code take}, it is just the name.
   */
  public String label() {
    return taking.isPresent() ? state.name() : state.with(values).toString();
  }

  /** Whether it accepts. No run accepts in the middle of a {@code take}. */
  public boolean isAccepting() {
    return taking.isEmpty() && state.isAccepting();
  }
}
