package org.atx.core.internal.embedded.general;

import java.util.List;
import java.util.stream.Stream;
import org.atx.core.domain.RegularOutput;
import org.atx.core.internal.embedded.Concern;
import org.atx.core.internal.embedded.SavedState;
import org.atx.core.internal.embedded.StuckException;
import org.atx.core.internal.embedded.terms.PlainValues;
import org.atx.core.run.Checkpoint;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transducer;

/**
 * Turns the interpreter's checkpoints into the content of snapshots, and back. It stands in for a
 * generated class, and runs nothing.
 *
 * @param <W> the output words
 */
public final class CheckpointContent<W> extends CoreRuns<W> {
  public CheckpointContent(Transducer<W> transducer) {
    super(transducer, parts -> parts);
  }

  public SavedState of(Checkpoint<W> checkpoint) {
    return new SavedCoreRuns<>(this).save(checkpoint);
  }

  public Checkpoint<W> checkpoint(SavedState saved) {
    return new SavedCoreRuns<>(this).checkpoint(saved);
  }

  @Override
  protected Letter letter(Object letter) {
    List<?> parts = (List<?>) letter;
    Stream<EventType> emitted =
        transducer.outputs() instanceof RegularOutput words
            ? words.alphabet().types().stream()
            : Stream.empty();
    return Letter.of(
        Stream.concat(transducer.alphabet().types().stream(), emitted)
            .filter(type -> type.name().equals(parts.get(0)))
            .findFirst()
            .orElseThrow(() -> SavedState.lacking("an event " + parts.get(0))),
        parts.stream().skip(1).map(PlainValues::term).toList());
  }

  @Override
  protected void deliver(Object output) {}

  @Override
  protected void report(Concern concern) {}

  @Override
  protected void fail(StuckException stuck, List<Object> key) {}
}
