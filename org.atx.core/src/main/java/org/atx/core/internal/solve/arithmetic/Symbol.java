package org.atx.core.internal.solve.arithmetic;

/** A number to be found: a variable, or the whole part of a quotient. */
record Symbol(int id, Kind kind) {
  enum Kind {
    LONG,
    INTEGER,
    DECIMAL
  }

  boolean isInteger() {
    return kind != Kind.DECIMAL;
  }
}
