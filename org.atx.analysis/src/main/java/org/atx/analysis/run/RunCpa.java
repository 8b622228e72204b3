package org.atx.analysis.run;

import java.util.List;
import java.util.Optional;
import org.atx.analysis.cpa.Cpa;
import org.atx.analysis.cpa.Domain;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.transducer.KeyUse;
import org.atx.core.transducer.Transducer;

/**
 * Runs a transducer along a graph.
 *
 * @param <W> the output words
 */
public interface RunCpa<W> extends Cpa<RunState<W>>, Domain<RunState<W>> {
  Transducer<W> transducer();

  List<RunState<W>> initial();

  /** Whether a run may still reach a concern. */
  boolean isHopeful(RunState<W> state);

  /** Whether a run has no transition for an edge, whatever the values are. */
  boolean isStuck(RunState<W> state, Edge edge);

  /** What a run has taken the expressions of an edge to be, if it had some hits there. */
  default List<KeyUse> keyUses(RunState<W> before, Edge edge, int hits) {
    return List.of();
  }

  @Override
  default Domain<RunState<W>> domain() {
    return this;
  }

  @Override
  default boolean lessOrEqual(RunState<W> first, RunState<W> second) {
    return join(first, second).filter(both -> both.aliases().equals(second.aliases())).isPresent();
  }

  @Override
  default Optional<RunState<W>> join(RunState<W> added, RunState<W> reached) {
    return added.partition().equals(reached.partition())
        ? Optional.of(
            new RunState<>(
                added.slice(),
                added.move(),
                reached.aliases().widenedBy(added.aliases()),
                added.hits()))
        : Optional.empty();
  }

  @Override
  default List<String> target(RunState<W> state) {
    return state.move().concerns();
  }
}
