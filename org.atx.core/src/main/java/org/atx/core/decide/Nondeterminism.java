package org.atx.core.decide;

import java.util.List;
import org.atx.core.run.ActiveState;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transition;

/**
 * A shortest input on which two states are active at once.
 *
 * @param input the whole input, with the lookahead that it takes
 * @param position after how many letters that happens; one more than the length means after the end
 * @param states two states that are active there
 * @param transitions where the runs part: two transitions, or an epsilon move that leaves an
 *     accepting state, or none if there are two initial states
 */
public record Nondeterminism<W>(
    List<Letter> input,
    int position,
    List<ActiveState<W>> states,
    List<Transition<W>> transitions) {
  public Nondeterminism {
    input = List.copyOf(input);
    states = List.copyOf(states);
    transitions = List.copyOf(transitions);
  }
}
