package org.atx.core.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.match.Program;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Times;
import org.atx.core.term.Value;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.Transducer;
import org.jspecify.annotations.Nullable;

/**
 * Starts runs of a transducer. It is immutable, and each run is for one thread.
 *
 * <pre>{@code
 * Word output = Runner.of(escape).run("50%").output();
 * }</pre>
 *
 * @param <W> the output words
 */
public final class Runner<W> {
  private static final int MOST_DEADLINES_IN_A_TRACED_STEP = 10_000;

  final Transducer<W> transducer;
  final @Nullable Consumer<? super W> sink;
  final @Nullable Consumer<? super ConcernReport> concernListener;
  final @Nullable Consumer<? super Step<W>> stepListener;
  final @Nullable Consumer<? super Stuck> stuckListener;

  private Runner(
      Transducer<W> transducer,
      @Nullable Consumer<? super W> sink,
      @Nullable Consumer<? super ConcernReport> concernListener,
      @Nullable Consumer<? super Step<W>> stepListener,
      @Nullable Consumer<? super Stuck> stuckListener) {
    this.stuckListener = stuckListener;
    this.transducer = transducer;
    this.sink = sink;
    this.concernListener = concernListener;
    this.stepListener = stepListener;
  }

  /** A runner whose runs keep their outputs and concerns for their result. */
  public static <W> Runner<W> of(Transducer<W> transducer) {
    return new Runner<>(transducer, null, null, null, null);
  }

  /**
   * Hands over, piece by piece, the output that all active states agree on, and does not keep it.
   * The result then holds only what each state has emitted beyond that.
   */
  public Runner<W> streamingTo(Consumer<? super W> output) {
    return new Runner<>(transducer, output, concernListener, stepListener, stuckListener);
  }

  /** Hands over each concern as it is reached, and does not keep it. */
  public Runner<W> onConcern(Consumer<? super ConcernReport> listener) {
    return new Runner<>(transducer, sink, listener, stepListener, stuckListener);
  }

  /** Tells of the start, of each letter and of the end. */
  public Runner<W> onStep(Consumer<? super Step<W>> listener) {
    return new Runner<>(transducer, sink, concernListener, listener, stuckListener);
  }

  /**
   * Tells of a run that gets stuck. With keys there can be many, and the result names only the
   * first.
   */
  public Runner<W> onStuck(Consumer<? super Stuck> listener) {
    return new Runner<>(transducer, sink, concernListener, stepListener, listener);
  }

  /** Starts a run that is fed letter by letter. */
  public Run<W> start() {
    return new Run<>(this);
  }

  /**
   * Goes on from a checkpoint. The letters in it no longer have their origins.
   *
   * @throws IllegalArgumentException if it is of another transducer
   */
  public Run<W> resume(Checkpoint<W> checkpoint) {
    Reports<W> reports = new Reports<>(this);
    return new Run<>(reports, Run.resumed(reports, checkpoint), checkpoint);
  }

  /** Runs on a whole text. */
  public RunResult<W> run(CharSequence text) {
    Run<W> run = start();
    text.codePoints().forEach(codePoint -> run.feed(Letter.of(codePoint)));
    return run.finish();
  }

  /** Runs on a whole word. */
  public RunResult<W> run(Iterable<Letter> word) {
    Run<W> run = start();
    word.forEach(run::feed);
    return run.finish();
  }

  /**
   * The transducer states of a run: at the start, after each letter, and after the end. Each holds
   * its outputs in full, so this is for short words. With keys, it is the run of the given key, and
   * the word is that key's slice; without, the key is empty.
   */
  public List<List<ActiveState<W>>> trace(List<Term> key, List<Letter> word) {
    if (transducer.isComposition()) {
      throw new IllegalArgumentException(
          transducer + " is a composition, and has no steps of its own");
    } else if (key.size() != transducer.keying().names().size()) {
      throw new IllegalArgumentException(
          transducer.name() + " has the key " + transducer.keying().names());
    }
    List<List<ActiveState<W>>> trace = new ArrayList<>();
    List<SingleRun<W>> run = new ArrayList<>();
    Reports<W> reports = new Reports<>(this);
    Consumer<Step<W>> record =
        step -> {
          // What a deadline does belongs to the letter that moved the clock.
          trace.subList((int) Math.min(step.position(), trace.size()), trace.size()).clear();
          trace.add(reports.inFull(run.get(0).states()));
        };
    run.add(
        new SingleRun<>(
            reports, reports.sink, stepListener == null ? record : record.andThen(stepListener)));
    run.get(0).begin(key, 0, Origin.NONE);
    Instant clock = Instant.MIN;
    for (int i = 0; i < word.size(); i++) {
      Letter letter = Run.checked(word.get(i), transducer);
      int field = transducer.hasDeadlines() ? Times.clockField(letter.type()) : -1;
      if (field >= 0
          && letter.fields().get(field) instanceof Value.Time time
          && time.value().isAfter(clock)) {
        clock = time.value();
      }
      expire(run.get(0), clock, letter, i + 1L);
      run.get(0).push(letter, i + 1L, Origin.NONE);
      expire(run.get(0), clock, letter, i + 1L);
    }
    run.get(0).push(Program.END, word.size() + 1L, Origin.NONE);
    while (trace.size() < word.size() + 2) {
      trace.add(List.of());
    }
    return trace;
  }

  private void expire(SingleRun<W> run, Instant clock, Letter letter, long position) {
    for (int fired = 0; transducer.hasDeadlines() && run.deadline().isBefore(clock); fired++) {
      if (fired == MOST_DEADLINES_IN_A_TRACED_STEP) {
        throw new LimitExceededException(
            "more than " + fired + " deadlines fire at letter " + position);
      }
      run.expire(letter, position, Origin.NONE);
    }
  }

  /** The {@linkplain #trace(List, List) trace} of a transducer without keys. */
  public List<List<ActiveState<W>>> trace(List<Letter> word) {
    return trace(List.of(), word);
  }
}
