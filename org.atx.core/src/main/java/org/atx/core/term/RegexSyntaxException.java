package org.atx.core.term;

/**
 * Thrown for a malformed regular expression or class. The message is the cause, without a place.
 */
public final class RegexSyntaxException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final int offset;

  RegexSyntaxException(int offset, String cause) {
    super(cause);
    this.offset = offset;
  }

  /** Where the fault is, in chars from the start of the parsed string. */
  public int offset() {
    return offset;
  }
}
