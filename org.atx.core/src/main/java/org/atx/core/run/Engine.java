package org.atx.core.run;

import java.time.Instant;
import java.util.List;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Origin;

/** What consumes the letters of a {@link Run}. */
interface Engine<W> {
  /** Takes a letter or the end marker; {@code position} counts letters from 1. */
  void push(Letter letter, long position, Origin origin);

  /** Moves the clock, if the transducer has deadlines. */
  default void advanceTo(Instant time) {}

  /** The active states, with what each has emitted beyond the output that was passed on. */
  List<ActiveState<W>> states();

  /** Whether further letters change nothing. */
  boolean isStuck();

  /** The number of letters that have been pushed, but wait for their lookahead. */
  long pending();

  Checkpoint<W> checkpoint(long position, boolean finished);
}
