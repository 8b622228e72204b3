package org.atx.core.decide;

import java.util.List;
import org.atx.core.transducer.Transition;

/**
 * States among which epsilon moves can go round and round.
 *
 * @param cycle a shortest cycle through the first of them
 * @param moves all epsilon moves among them
 * @param output what is emitted from the first state on: any number of rounds, or if the loop is
 *     divergent, rounds without end
 * @param divergent whether epsilon moves reach no exit from the loop
 */
public record EpsilonLoop<W>(
    List<Transition<W>> cycle, List<Transition<W>> moves, W output, boolean divergent) {
  public EpsilonLoop {
    cycle = List.copyOf(cycle);
    moves = List.copyOf(moves);
  }
}
