package org.atx.dsl.lowering;

import org.atx.core.c.CAlphabet;
import org.atx.core.term.Type;
import org.atx.core.word.Alphabet;

/** The type of a value in a spec. */
enum Kind {
  INT("an int"),
  DECIMAL("a decimal"),
  STRING("a string"),
  BOOL("a bool"),
  TIME("a time"),
  EVENTS("a word of events"),
  OPERATIONS("a word of C operations"),
  CODE("C code");

  private final String phrase;

  Kind(String phrase) {
    this.phrase = phrase;
  }

  static Kind of(Type type) {
    return switch (type) {
      case INT -> INT;
      case DECIMAL -> DECIMAL;
      case BOOL -> BOOL;
      case TIME -> TIME;
      case STRING, CODE_POINT -> STRING;
    };
  }

  /** The kind of the letters that a transducer reads. */
  static Kind of(Alphabet inputs) {
    return inputs.isText() ? STRING : CAlphabet.describes(inputs) ? OPERATIONS : EVENTS;
  }

  Type type() {
    return switch (this) {
      case INT -> Type.INT;
      case DECIMAL -> Type.DECIMAL;
      case BOOL -> Type.BOOL;
      case TIME -> Type.TIME;
      case STRING, EVENTS, OPERATIONS, CODE -> Type.STRING;
    };
  }

  boolean isNumber() {
    return this == INT || this == DECIMAL;
  }

  boolean comparesWith(Kind other) {
    return this == other || (isNumber() && other.isNumber());
  }

  @Override
  public String toString() {
    return phrase;
  }
}
