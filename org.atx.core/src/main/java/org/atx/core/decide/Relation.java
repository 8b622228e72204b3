package org.atx.core.decide;

/** How two transducers can be compared. */
public enum Relation {
  /** All observations agree, after each prefix of each input and after its end. */
  EQUIVALENT,
  /**
   * Each output language that the left shows is included in one of the right, and so are the
   * concerns.
   */
  REFINES,
  /**
   * They accept the same inputs, with the same join of accepted outputs, whenever those are
   * emitted.
   */
  SAME_RESULT
}
