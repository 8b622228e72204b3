package org.atx.core.internal.embedded.general;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.RegularOutput;
import org.atx.core.internal.embedded.Concern;
import org.atx.core.internal.embedded.Recipient;
import org.atx.core.internal.embedded.StuckException;
import org.atx.core.internal.embedded.terms.PlainValues;
import org.atx.core.run.Checkpoint;
import org.atx.core.run.Run;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.run.Stuck;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;

/**
 * Runs a transducer on atx's general engine. It passes on output once that is certain, and at the
 * end, that of the accepting states if there are any.
 *
 * @param <W> the output words
 */
public abstract class CoreRuns<W> implements Recipient {
  final Transducer<W> transducer;

  /** Whether output that is not one finite word has been passed over. */
  boolean ambiguous;

  private final Function<List<?>, Object> events;
  private Optional<Run<W>> run = Optional.empty();

  private boolean stuck;

  /** {@code events} makes an event of the generated class from its name and values. */
  protected CoreRuns(Transducer<W> transducer, Function<List<?>, Object> events) {
    this.events = events;
    this.transducer = transducer;
  }

  /** The engine's letter for one of the generated class. */
  protected abstract Letter letter(Object letter);

  /** Passes on a string, or a list of events. */
  protected abstract void deliver(Object output);

  protected abstract void report(Concern concern);

  protected abstract void fail(StuckException stuck, List<Object> key);

  /** Starts the run. */
  public final void begin() {
    run = Optional.of(runner().start());
  }

  final Checkpoint<W> checkpoint() {
    return run.orElseThrow().checkpoint();
  }

  /** Goes on from a checkpoint, in place of {@link #begin}. */
  final void resume(Checkpoint<W> checkpoint) {
    run = Optional.of(runner().resume(checkpoint));
  }

  /** The engine's letter for an event's name and values. */
  final Letter letterOf(List<?> parts) {
    return letter(events.apply(parts));
  }

  private Runner<W> runner() {
    return Runner.of(transducer)
        .streamingTo(piece -> ambiguous = ambiguous || !pass(piece))
        .onConcern(
            found -> report(new Concern(found.concern(), found.position(), values(found.key()))))
        .onStuck(this::stick);
  }

  private void stick(Stuck at) {
    stuck = !transducer.keying().isKeyed();
    String state = at.states().isEmpty() ? "" : at.states().get(0).name();
    fail(
        new StuckException(at.position(), state, stuck ? "" : " for the key " + values(at.key())),
        values(at.key()));
  }

  private List<Object> values(Bindings key) {
    return transducer.keying().names().stream()
        .map(name -> PlainValues.plain(key.get(name).orElseThrow()))
        .toList();
  }

  /** An event's name, and then its values. */
  static List<Object> parts(Letter event) {
    return Stream.concat(
            Stream.of(event.type().name()), event.fields().stream().map(PlainValues::plain))
        .toList();
  }

  @Override
  public final void push(Object letter) {
    if (stuck) {
      throw new IllegalStateException("the run is over");
    }
    run.orElseThrow().feed(letter(letter));
  }

  @Override
  public final void drain() {}

  /** Moves the clock. */
  public final void advanceTo(Instant time) {
    run.orElseThrow().advanceTo(time);
  }

  @Override
  public final boolean finish() {
    RunResult<W> result = run.orElseThrow().finish();
    // With keys, the stream counts even if every run is stuck.
    if ((!result.states().isEmpty() || transducer.keying().isKeyed())
        && (ambiguous || !pass(result.isAccepted() ? result.acceptedOutput() : result.output()))) {
      throw new IllegalStateException(
          "the output is not one finite word; a Runner on transducer() gives the whole language");
    }
    return result.isAccepted();
  }

  private boolean pass(W output) {
    if (output instanceof Artifacts set) {
      set.terms().forEach(artifact -> deliver(PlainValues.plain(artifact)));
      return !set.isAll();
    }
    Optional<List<Letter>> word = ((RegularOutput) transducer.outputs()).singleWord((Word) output);
    for (Letter letter : word.orElse(List.of())) {
      deliver(
          letter.isCodePoint()
              ? Character.toString(letter.codePoint())
              : List.of(events.apply(parts(letter))));
    }
    return word.isPresent();
  }
}
