package org.atx.core.run;

import java.util.List;
import java.util.Optional;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transition;

/**
 * What happened at the start of a run, at one letter, at a deadline, or at the end.
 *
 * @param position counted as in {@link ConcernReport}
 * @param letter the consumed letter, or the one that moved the clock; empty at the start and at the
 *     end
 * @param fired the transitions that fired, or whose {@code take} read its last letter
 * @param active the states that are active afterwards, with their values
 * @param taking the {@code take} transitions that the run is in the middle of afterwards
 * @param key the key of the run, if the transducer has keys
 */
public record Step<W>(
    long position,
    Optional<Letter> letter,
    List<Fired<W>> fired,
    List<State> active,
    List<Transition<W>> taking,
    Bindings key) {

  /**
   * One way into the next transducer state.
   *
   * @param transition empty at the start
   * @param reached the state of the target's closure; empty while a {@code take} goes on
   * @param output what this step emits on that way
   */
  public record Fired<W>(Optional<Transition<W>> transition, Optional<State> reached, W output) {}

  public Step {

    fired = List.copyOf(fired);
    active = List.copyOf(active);
    taking = List.copyOf(taking);
  }
}
