package org.atx.io.events;

import java.time.Instant;
import java.util.Optional;

/**
 * A place between the events of an input, from which a later reader goes on.
 *
 * @param line all events of earlier lines have been read
 * @param offset the bytes before that line, if reading can begin there; with 0, the input is read
 *     from its start, and what comes before the line is passed over
 * @param events how many events of that line have been read
 * @param time a time near to where reading begins, for those that have no year
 * @param decimalMark the mark that numbers before the offset have shown
 */
public record Bookmark(
    long line,
    long offset,
    long events,
    Optional<Instant> time,
    Optional<ReadOptions.DecimalMark> decimalMark) {
  /** The start of an input. */
  public static final Bookmark START = after(Optional.empty());

  /** The start of another input, with this one's time. */
  public Bookmark atStart() {
    return after(time);
  }

  /** The start of an input that goes on from one with this as its last time. */
  static Bookmark after(Optional<Instant> time) {
    return new Bookmark(0, 0, 0, time, Optional.empty());
  }
}
