package org.atx.core.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.atx.core.term.Letter;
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
  final Transducer<W> transducer;
  final @Nullable Consumer<? super W> sink;
  final @Nullable Consumer<? super ConcernReport> concernListener;
  final @Nullable Consumer<? super Step<W>> stepListener;

  private Runner(
      Transducer<W> transducer,
      @Nullable Consumer<? super W> sink,
      @Nullable Consumer<? super ConcernReport> concernListener,
      @Nullable Consumer<? super Step<W>> stepListener) {
    this.transducer = transducer;
    this.sink = sink;
    this.concernListener = concernListener;
    this.stepListener = stepListener;
  }

  /** A runner whose runs keep their outputs and concerns for their result. */
  public static <W> Runner<W> of(Transducer<W> transducer) {
    return new Runner<>(transducer, null, null, null);
  }

  /**
   * Hands over, piece by piece, the output that all active states agree on, and does not keep it.
   * The result then holds only what each state has emitted beyond that.
   */
  public Runner<W> streamingTo(Consumer<? super W> output) {
    return new Runner<>(transducer, output, concernListener, stepListener);
  }

  /** Hands over each concern as it is reached, and does not keep it. */
  public Runner<W> onConcern(Consumer<? super ConcernReport> listener) {
    return new Runner<>(transducer, sink, listener, stepListener);
  }

  /** Tells of the start, of each letter and of the end. */
  public Runner<W> onStep(Consumer<? super Step<W>> listener) {
    return new Runner<>(transducer, sink, concernListener, listener);
  }

  /** Starts a run that is fed letter by letter. */
  public Run<W> start() {
    return new Run<>(this, null);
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
   * its outputs in full, so this is for short words.
   */
  public List<List<ActiveState<W>>> trace(List<Letter> word) {
    List<List<ActiveState<W>>> trace = new ArrayList<>();
    Run<W> run = new Run<>(this, trace);
    word.forEach(run::feed);
    run.finish();
    while (trace.size() < word.size() + 2) {
      trace.add(List.of());
    }
    return trace;
  }
}
