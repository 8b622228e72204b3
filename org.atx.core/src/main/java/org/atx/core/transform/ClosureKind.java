package org.atx.core.transform;

/** How {@link Operations#eliminate} sums up the outputs of epsilon moves. */
public enum ClosureKind {
  /** Exactly. */
  REGULAR,
  /** In any order and number. */
  JOINING
}
