package org.atx.flink;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.atx.core.term.Letter;
import org.atx.core.tooling.EventSource;
import org.atx.core.tooling.Partitioning;
import org.atx.core.tooling.PlainEvents;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.Spec;
import org.jspecify.annotations.Nullable;

/** A transducer on its way to the task managers, as a spec that needs no other file. */
final class ShippedSpec implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What a task makes of the text. */
  record Loaded(
      Transducer<Word> transducer,
      List<EventSource> sources,
      PlainEvents events,
      Partitioning partitioning) {
    /**
     * The letter for an event.
     *
     * @throws IllegalArgumentException if the spec has none
     */
    Letter letter(StreamEvent event) {
      return events.letter(event.name(), event.values());
    }
  }

  private final String name;
  private final String text;
  private transient @Nullable Loaded loaded;

  ShippedSpec(Spec spec, Transducer<Word> transducer) {
    name = transducer.name();
    text = spec.print(transducer);
  }

  String name() {
    return name;
  }

  Loaded loaded() {
    if (loaded == null) {
      Spec spec = Spec.parse(text, Path.of("shipped.atx"));
      Transducer<Word> transducer = spec.wordTransducer(name);
      loaded =
          new Loaded(
              transducer,
              spec.eventSources(),
              new PlainEvents(transducer.alphabet()),
              new Partitioning(transducer));
    }
    return loaded;
  }

  static StreamEvent event(Letter letter) {
    return new StreamEvent(letter.type().name(), PlainEvents.values(letter));
  }
}
