package org.atx.core.term;

/** The type of a letter's field. */
public enum Type {
  /** A 64-bit integer. */
  INT,
  /** A decimal number of any precision. */
  DECIMAL,
  /** A sequence of code points. */
  STRING,
  /** True or false. */
  BOOL,
  /** A string of exactly one code point: the only field of a letter of text. */
  CODE_POINT,
  /** An instant, to the nanosecond. In arithmetic, it is its seconds since 1970. */
  TIME
}
