package org.atx.analysis.transducer;

import java.util.List;

/**
 * One way for a run to go over an edge, or to start.
 *
 * @param target the number of the control state after it, within its {@link Slice}
 * @param concerns those that become active by it
 * @param counting what it assumes of counters, and assigns to them
 * @param <W> the output words
 */
public record Move<W>(int target, W output, List<String> concerns, CounterCode counting) {
  public Move(int target, W output, List<String> concerns) {
    this(target, output, concerns, CounterCode.NONE);
  }

  Move<W> with(CounterCode other) {
    return new Move<>(target, output, concerns, other);
  }
}
