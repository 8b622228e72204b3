package org.atx.core.run;

import java.time.Instant;
import java.util.List;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.Program;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.jspecify.annotations.Nullable;

/**
 * A run in progress. A letter is consumed as soon as its lookahead has arrived, and each step takes
 * time that does not depend on how long the input or the output is.
 *
 * <p>For a transducer with a {@link Keying}, it is all the runs of the keys, whose outputs form one
 * stream.
 *
 * @param <W> the output words
 */
public final class Run<W> {
  private final Transducer<W> transducer;
  private final Reports<W> reports;
  private final Engine<W> engine;
  private @Nullable EventType lastType;
  private long fed;
  private boolean finished;

  Run(Runner<W> runner) {
    this.transducer = runner.transducer;
    this.reports = new Reports<>(runner);
    this.engine =
        transducer.isComposition()
            ? new PipelineRun<>(reports)
            : MonitorEngine.fits(transducer)
                ? MonitorEngine.started(reports)
                : transducer.keying().isKeyed()
                    ? new KeyedRuns<>(reports)
                    : new SingleRun<>(reports, reports.sink, runner.stepListener)
                        .begin(List.of(), 0, Origin.NONE);
  }

  Run(Reports<W> reports, Engine<W> engine, Checkpoint<W> saved) {
    this.transducer = reports.runner.transducer;
    this.reports = reports;
    this.engine = engine;
    this.fed = saved.position();
    this.finished = saved.finished();
  }

  /** A new engine that goes on from a checkpoint. */
  static <W> Engine<W> resumed(Reports<W> reports, Checkpoint<W> saved) {
    Transducer<W> transducer = reports.runner.transducer;
    if (transducer.isComposition()) {
      throw foreignCheckpoint(transducer);
    }
    saved.runs().forEach(slice -> check(slice, transducer));
    if (MonitorEngine.fits(transducer)
        && (transducer.keying().isKeyed() || saved.runs().size() == 1)) {
      return MonitorEngine.of(reports).load(saved);
    } else if (transducer.keying().isKeyed()) {
      return new KeyedRuns<>(reports).restore(saved);
    } else if (saved.runs().size() == 1) {
      return new SingleRun<>(reports, reports.sink, reports.runner.stepListener)
          .restore(saved.runs().get(0));
    }
    throw foreignCheckpoint(transducer);
  }

  private static <W> void check(Checkpoint.Slice<W> slice, Transducer<W> transducer) {
    slice.letters().forEach(pending -> checked(pending.letter(), transducer));
    List<State> states = transducer.states();
    boolean ownStates =
        slice.branches().stream()
            .map(branch -> branch.active().state().control())
            .allMatch(
                state -> state.index() < states.size() && states.get(state.index()).equals(state));
    if (!ownStates || slice.key().size() != transducer.keying().names().size()) {
      throw foreignCheckpoint(transducer);
    }
  }

  private static IllegalArgumentException foreignCheckpoint(Transducer<?> transducer) {
    return new IllegalArgumentException("this is no checkpoint of " + transducer.name());
  }

  /**
   * Feeds the next letter. A stuck run ignores it.
   *
   * @throws IllegalArgumentException if it is not a concrete letter of the transducer's alphabet
   * @throws IllegalStateException if the run is finished
   */
  public void feed(Letter letter) {
    feed(letter, Origin.NONE);
  }

  /** Feeds the next letter, and says where it came from, for the reports about it. */
  public void feed(Letter letter, Origin origin) {
    requireUnfinished();
    if (!engine.isStuck()) {
      if (!letter.isConcrete() || !letter.type().equals(lastType)) {
        lastType = checked(letter, transducer).type();
      }
      engine.push(letter, ++fed, origin);
    }
  }

  static Letter checked(Letter letter, Transducer<?> transducer) {
    if (!letter.isConcrete() || !transducer.alphabet().types().contains(letter.type())) {
      throw new IllegalArgumentException(
          letter + " is not a letter that " + transducer.name() + " reads");
    }
    return letter;
  }

  /**
   * Moves the clock without a letter, and fires the deadlines that it passes. They are reported at
   * the latest letter. A time before the clock changes nothing.
   *
   * @throws IllegalStateException if the run is finished
   */
  public void advanceTo(Instant time) {
    requireUnfinished();
    if (!engine.isStuck()) {
      engine.advanceTo(time);
    }
  }

  /** Ends the input. That does not move the clock. */
  public RunResult<W> finish() {
    requireUnfinished();
    finished = true;
    if (!engine.isStuck()) {
      engine.push(Program.END, fed + 1, Origin.NONE);
    }
    return reports.result(engine.states());
  }

  /** The run as it is now. Listeners must not call this. */
  public Checkpoint<W> checkpoint() {
    if (!transducer.isComposition() && !Machine.of(transducer).contexts().isEmpty()) {
      throw new IllegalStateException("a checkpoint does not hold what 'behind' has seen");
    }
    return engine.checkpoint(fed, finished);
  }

  private void requireUnfinished() {
    if (finished) {
      throw new IllegalStateException("the run is finished");
    }
  }

  /**
   * Whether further letters change nothing. With keys that is never so, since a new key may come.
   */
  public boolean isStuck() {
    return engine.isStuck();
  }

  /**
   * How many letters have been consumed, or with keys, handed to their runs. The others wait for
   * lookahead.
   */
  public long position() {
    return Math.min(fed, fed - engine.pending() + (finished ? 1 : 0));
  }
}
