package org.atx.core.internal.symbolic;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * Which promises a search holds later letters to. Dropping one adds paths that no input takes, and
 * loses none, so a search that finds nothing is a proof at each horizon.
 */
public enum Horizon {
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
  Set<Promise> kept(Set<Promise> promises, int keySize) {
    if (this != RECENT) {
      return this == ALL ? promises : Set.of();
    }
    Map<Promise, Integer> latest = new HashMap<>();
    for (Promise promise : promises) {
      if (promise instanceof Promise.Outcome) {
        promise.variables().stream()
            .filter(variable -> variable.id() >= keySize)
            .forEach(variable -> latest.merge(promise, variable.id(), Math::max));
      }
    }
    int oldest =
        latest.values().stream()
            .distinct()
            .sorted(Comparator.reverseOrder())
            .skip(RECENT_VALUES - 1L)
            .findFirst()
            .orElse(0);
    Set<Promise> kept = new LinkedHashSet<>(promises);
    kept.removeIf(promise -> latest.getOrDefault(promise, oldest) < oldest);
    return kept;
  }
}
