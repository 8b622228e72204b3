package org.atx.io.events;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.atx.core.term.Letter;
import org.atx.core.word.Alphabet;
import org.atx.io.stream.CodePoints;

/** Reads the label of an edge: one event in the syntax of specs. */
public final class EventLabel {
  private EventLabel() {}

  /**
   * The event.
   *
   * @throws IllegalArgumentException if the text is not exactly one declared event
   */
  public static Letter parse(String text, Alphabet alphabet) throws IOException {
    Vocabulary vocabulary = new Vocabulary(alphabet, List.of(), "");
    Skips skips = new Skips(vocabulary.names(), () -> true, warning -> {}, null);
    SyntaxEvents events =
        new SyntaxEvents(
            new CodePoints(
                "label",
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                () -> {},
                false),
            vocabulary,
            new TimeReader(new ReadOptions()),
            skips);
    try {
      Letter event = events.next();
      if (event == null || events.next() != null || skips.any()) {
        throw new IllegalArgumentException("expected exactly one event that the spec declares");
      }
      return event;
    } catch (BadRecord e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
