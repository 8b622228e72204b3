package org.atx.core.internal.solve.arithmetic;

/** What the parts of the work cost in steps, so that a step takes about as long as elsewhere. */
final class Costs {
  /** Starting SMTInterpol. */
  static final int QUERY = 2_000;

  /** Telling it of a comparison. */
  static final int ATOM = 80;

  /** One of its decisions, apart from the arithmetic. */
  static final int DECISION = 40;

  private Costs() {}

  /** An operation on a fraction of so many bits, which ends with a greatest common divisor. */
  static long number(long bits) {
    return 1 + bits / 8 + bits * bits / 1024;
  }
}
