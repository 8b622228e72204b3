package org.atx.core.run;

import org.atx.core.internal.embedded.StuckException;

/** Thrown by a {@link TextFunction} when no transition fits the input. */
public final class StuckRunException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long position;

  StuckRunException(StuckException cause) {
    super(cause.getMessage());
    this.position = cause.position();
  }

  /** The letter that could not be consumed, counted as in {@link Stuck}. */
  public long position() {
    return position;
  }
}
