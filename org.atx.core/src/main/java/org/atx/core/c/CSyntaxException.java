package org.atx.core.c;

/** A fault in a piece of C, between two offsets of its text. */
public final class CSyntaxException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;
  private final int start;
  private final int end;

  CSyntaxException(String message, int start, int end) {
    super(message);
    this.start = start;
    this.end = end;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }
}
