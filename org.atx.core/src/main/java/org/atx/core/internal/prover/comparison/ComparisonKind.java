package org.atx.core.internal.prover.comparison;

/** The relations of the public API, under the same names. */
public enum ComparisonKind {
  EQUIVALENT,
  REFINES,
  SAME_RESULT
}
