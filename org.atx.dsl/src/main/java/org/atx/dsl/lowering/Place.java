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
record Place(
    boolean isPattern, Kind letters, Optional<Kind> consumed, boolean binds, boolean outermost) {
  static Place pattern(Kind letters) {
    return new Place(true, letters, Optional.empty(), true, true);
  }

  static Place output(Kind letters, Optional<Kind> consumed) {
    return new Place(false, letters, consumed, false, false);
  }

  Place inner() {
    return new Place(isPattern, letters, consumed, binds, false);
  }

  /** Under {@code not}, {@code and} and {@code where}, an output has variables of its own. */
  Place binding() {
    return new Place(isPattern, letters, consumed, true, outermost);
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
