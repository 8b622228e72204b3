package org.atx.core.internal.symbolic;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * Which obligations a search holds later letters to. Dropping one adds paths that no input takes,
 * and loses none, so a search that finds nothing is a proof at each precision.
 */
public enum LookaheadPrecision {
  /** Each step guesses anew, so lookahead cannot pile up. */
  NONE,

  /**
   * Of the outcomes that depend on values, only those about the latest. There is no end to them
   * where each letter can bind a value that a pattern then looks for. Of a pattern that compares a
   * capture of unbounded length, only that its relaxed form matches where it does.
   */
  RECENT,

  ALL;

  private static final int RECENT_VALUES = 1;

  /** The variables from 0 to below {@code keySize} never grow old. */
  Set<Obligation> kept(Set<Obligation> obligations, int keySize) {
    if (this != RECENT) {
      return this == ALL ? obligations : Set.of();
    }
    Map<Obligation, Integer> latest = new HashMap<>();
    for (Obligation obligation : obligations) {
      if (obligation instanceof Obligation.Outcome) {
        obligation.variables().stream()
            .filter(variable -> variable.id() >= keySize)
            .forEach(variable -> latest.merge(obligation, variable.id(), Math::max));
      }
    }
    int oldest =
        latest.values().stream()
            .distinct()
            .sorted(Comparator.reverseOrder())
            .skip(RECENT_VALUES - 1L)
            .findFirst()
            .orElse(0);
    Set<Obligation> kept = new LinkedHashSet<>(obligations);
    kept.removeIf(obligation -> latest.getOrDefault(obligation, oldest) < oldest);
    return kept;
  }
}
