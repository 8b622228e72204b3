package org.atx.dsl.lowering;

import java.util.Optional;

/**
 * Where a word stands.
 *
 * @param letters what its letters are: {@link Kind#STRING} for text
 * @param consumed what {@code it} is, where there is one
 * @param binds whether a variable without a value takes one
 * @param outermost whether only {@code not}, {@code and}, {@code |} and {@code where} are around it
 */
record WordContext(
    boolean isPattern, Kind letters, Optional<Kind> consumed, boolean binds, boolean outermost) {
  static WordContext pattern(Kind letters) {
    return new WordContext(true, letters, Optional.empty(), true, true);
  }

  static WordContext output(Kind letters, Optional<Kind> consumed) {
    return new WordContext(false, letters, consumed, false, false);
  }

  WordContext inner() {
    return new WordContext(isPattern, letters, consumed, binds, false);
  }

  /** Under {@code not}, {@code and} and {@code where}, an output has variables of its own. */
  WordContext binding() {
    return new WordContext(isPattern, letters, consumed, true, outermost);
  }

  boolean isC() {
    return letters == Kind.OPERATIONS || letters == Kind.CODE;
  }

  /** As in "the letters here are text". */
  String domain() {
    return isText() ? "text" : isC() ? "C" : "events";
  }

  boolean isText() {
    return letters == Kind.STRING;
  }
}
