package org.atx.core.run;

import java.util.List;
import java.util.Optional;
import org.atx.core.domain.OutputDomain;

/**
 * The transducer state after the end of the input.
 *
 * @param states in the order of their declaration; none if the run is stuck. With keys, each state
 *     in which some run ends, with the whole stream as its output.
 * @param output the join of the outputs of all states, which is {@code none} if the run is stuck.
 *     With keys, it is the stream, whichever runs are stuck.
 * @param concerns all reports, unless a listener took them
 * @param stuck with keys, the first run that got stuck
 */
public record RunResult<W>(
    OutputDomain<W> outputs,
    List<ActiveState<W>> states,
    W output,
    List<ConcernReport> concerns,
    Optional<Stuck> stuck) {

  public RunResult {
    states = List.copyOf(states);
    concerns = List.copyOf(concerns);
  }

  /** Whether an accepting state is active. */
  public boolean isAccepted() {
    return states.stream().anyMatch(ActiveState::isAccepting);
  }

  /** The join of the outputs of the accepting states; {@code none} if there are none. */
  public W acceptedOutput() {
    return outputs.joinAll(
        states.stream().filter(ActiveState::isAccepting).map(ActiveState::output).toList());
  }
}
