package org.atx.core.internal.embedded;

/** Thrown when no transition fits the input. */
public final class StuckException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long position;
  private final String state;

  /** The detail, if any, says more about the run, such as its key. */
  public StuckException(long position, String state, String detail) {
    super("stuck at letter " + position + (state.isEmpty() ? "" : " in state " + state) + detail);
    this.position = position;
    this.state = state;
  }

  /** The letter that could not be consumed, counted from 1; the end is one more than the length. */
  public long position() {
    return position;
  }

  /** The state that the run was in; empty if it never entered one. */
  public String state() {
    return state;
  }
}
