package org.atx.io.stream;

/** What becomes of bytes that are not UTF-8. */
public enum Malformed {
  /** They are an error. */
  STOP,
  /** Each sequence of them is read as U+FFFD. */
  REPLACE,
  /** Each is read as a {@linkplain KeptBytes stand-in}, which is written as that byte again. */
  KEEP
}
