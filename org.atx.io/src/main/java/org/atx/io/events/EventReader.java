package org.atx.io.events;

import java.io.IOException;
import org.atx.core.term.Letter;
import org.jspecify.annotations.Nullable;

/** Reads the events of one format. */
interface EventReader {
  /**
   * The next event, or null at the end.
   *
   * @throws BadRecord after which reading can go on
   */
  @Nullable Letter next() throws IOException;

  /** The line on which the last record began, or that of a later one. It never goes back. */
  long line();
}
