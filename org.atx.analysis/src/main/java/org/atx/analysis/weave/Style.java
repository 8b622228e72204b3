package org.atx.analysis.weave;

/** For whom a program is woven. */
public enum Style {
  /**
   * To be run: it follows all runs of the transducers at once, and an assumption is a condition.
   */
  MONITOR,
  /** To be verified: it guesses one run, with SV-COMP's {@code __VERIFIER_} functions. */
  VERIFIER
}
