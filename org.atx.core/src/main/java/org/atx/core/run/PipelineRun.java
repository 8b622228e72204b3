package org.atx.core.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.atx.core.domain.RegularOutput;
import org.atx.core.internal.match.Program;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;

/**
 * Runs a composition: each stage streams its output into the next. What a later stage reports is
 * placed at the letter of the input that has been read last.
 */
final class PipelineRun<W> implements Engine<W> {
  private final Reports<W> reports;
  private final List<Transducer<Word>> earlier;

  /** The runs of the earlier stages, and then the last. */
  private final List<Run<?>> runs = new ArrayList<>();

  private final Run<W> last;
  private long position;
  private Origin origin = Origin.NONE;
  private List<ActiveState<W>> states = List.of();

  PipelineRun(Reports<W> reports) {
    this.reports = reports;
    if (reports.runner.stepListener != null) {
      throw new IllegalArgumentException(
          reports.runner.transducer
              + " is a composition, and has no steps of its own; follow one of its stages");
    }
    earlier = reports.runner.transducer.earlierStages();
    last =
        listening(Runner.of(reports.runner.transducer.lastStage()), false)
            .streamingTo(reports.sink)
            .start();
    runs.add(last);
    for (int stage = earlier.size() - 1; stage >= 0; stage--) {
      Transducer<Word> own = earlier.get(stage);
      Run<?> next = runs.get(0);
      runs.add(
          0,
          listening(Runner.of(own), stage == 0).streamingTo(word -> feed(own, word, next)).start());
    }
  }

  private <V> Runner<V> listening(Runner<V> runner, boolean first) {
    return runner
        .onConcern(
            report ->
                reports.concern(
                    first
                        ? report
                        : new ConcernReport(
                            report.concern(),
                            position,
                            report.state(),
                            report.letter(),
                            report.transition(),
                            report.key(),
                            origin)))
        .onStuck(
            stuck ->
                reports.stuck(
                    first
                        ? stuck
                        : new Stuck(
                            position,
                            stuck.letter(),
                            stuck.states(),
                            stuck.expected(),
                            stuck.key(),
                            origin)));
  }

  private static void feed(Transducer<Word> source, Word output, Run<?> next) {
    ((RegularOutput) source.outputs()).singleWord(output).orElseThrow().forEach(next::feed);
  }

  @Override
  public void push(Letter letter, long at, Origin from) {
    position = at;
    origin = from;
    if (!letter.equals(Program.END)) {
      runs.get(0).feed(letter, from);
      return;
    }
    Optional<ActiveState<?>> rejecting = Optional.empty();
    for (int stage = 0; stage < earlier.size() && !isStuck(); stage++) {
      RunResult<?> result = runs.get(stage).finish();
      if (!result.isAccepted() && rejecting.isEmpty()) {
        rejecting = result.states().stream().<ActiveState<?>>map(state -> state).findFirst();
      }
    }
    Optional<ActiveState<?>> cause = rejecting;
    // The state of a stage that rejects stands in for the last one's, so that the whole rejects.
    states =
        isStuck()
            ? List.of()
            : last.finish().states().stream()
                .map(
                    own ->
                        cause
                            .map(
                                other ->
                                    new ActiveState<>(
                                        other.state(),
                                        Optional.<Transition<W>>empty(),
                                        own.output()))
                            .orElse(own))
                .toList();
  }

  @Override
  public void advanceTo(Instant time) {
    runs.forEach(run -> run.advanceTo(time));
  }

  @Override
  public List<ActiveState<W>> states() {
    return states;
  }

  @Override
  public boolean isStuck() {
    return runs.stream().anyMatch(Run::isStuck);
  }

  @Override
  public long pending() {
    return Math.max(0, position - runs.get(0).position());
  }

  @Override
  public Checkpoint<W> checkpoint(long at, boolean finished) {
    throw new IllegalStateException("the run of a composition has no checkpoint");
  }
}
