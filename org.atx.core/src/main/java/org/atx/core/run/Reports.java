package org.atx.core.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.atx.core.domain.OutputDomain;
import org.jspecify.annotations.Nullable;

/** Hands what a run finds to the runner's listeners, and keeps what none of them takes. */
final class Reports<W> {
  final Runner<W> runner;
  final Consumer<? super W> sink;
  private final Collector<W> kept;
  private final List<ConcernReport> concerns = new ArrayList<>();
  private @Nullable Stuck firstStuck;

  /** Whether the run that is being stepped lacks a part of its key, so that nobody hears of it. */
  boolean muted;

  Reports(Runner<W> runner) {
    this.runner = runner;
    this.kept = new Collector<>(runner.transducer.outputs());
    this.sink = runner.sink != null ? runner.sink : kept::add;
  }

  void concern(ConcernReport report) {
    if (muted) {
      return;
    }
    if (runner.concernListener != null) {
      runner.concernListener.accept(report);
    } else {
      concerns.add(report);
    }
  }

  void stuck(Stuck stuck) {
    if (muted) {
      return;
    }

    firstStuck = firstStuck == null ? stuck : firstStuck;
    if (runner.stuckListener != null) {
      runner.stuckListener.accept(stuck);
    }
  }

  /** The states, each with the kept output before its own. */
  List<ActiveState<W>> inFull(List<ActiveState<W>> states) {
    W common = kept.word();
    return states.stream()
        .map(
            state ->
                new ActiveState<>(
                    state.state(),
                    state.taking(),
                    runner.transducer.outputs().concat(common, state.output())))
        .toList();
  }

  RunResult<W> result(List<ActiveState<W>> states) {
    OutputDomain<W> outputs = runner.transducer.outputs();
    List<ActiveState<W>> full = inFull(states);
    W output =
        runner.transducer.lastStage().keying().isKeyed()
            ? kept.word()
            : outputs.joinAll(full.stream().map(ActiveState::output).toList());
    return new RunResult<>(outputs, full, output, concerns, Optional.ofNullable(firstStuck));
  }
}
