package org.atx.core;

/** Thrown when a computation would pass its {@link Budget} or a fixed limit. */
public final class LimitExceededException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the limit, such as "more than 100,000 states". */
  public LimitExceededException(String message) {
    super(message);
  }
}
