package org.atx.io.events;

import org.atx.core.term.EventType;
import org.atx.core.term.Syntax;

/** A record that cannot be read. The reader that throws it can go on with the next one. */
final class BadRecord extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_QUOTE = 40;

  final long line;

  BadRecord(long line, String cause) {
    super(cause, null, false, false);
    this.line = line;
  }

  static BadRecord inField(long line, EventType event, int field, String cause) {
    return new BadRecord(
        line,
        "field '%s' of %s: %s".formatted(event.fields().get(field).name(), event.name(), cause));
  }

  /** A piece of the input for a message, cut if it is long. */
  static String quote(String text) {
    return Syntax.quote(
        text.codePointCount(0, text.length()) > LONGEST_QUOTE
            ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "..."
            : text);
  }
}
