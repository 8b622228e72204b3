package org.atx.core.internal.prover.rational;

import java.util.Arrays;
import org.atx.core.internal.util.Numbering;
import org.jspecify.annotations.Nullable;

/** Sets of pending guesses, as ascending arrays of the numbers that one search gives them. */
final class GuessSets {
  static final int[] EMPTY = {};

  /** The tape of the input. Later stages of a composition read others. */
  static final int INPUT = 0;

  private final Numbering<PendingGuess> guesses = new Numbering<>();

  PendingGuess get(int number) {
    return guesses.get(number);
  }

  /** The set with one more guess, unless there is none or it is borne out. */
  int[] with(int[] set, @Nullable PendingGuess guess) {
    if (guess == null || guess.isBorneOut()) {
      return set;
    }
    int number = guesses.of(guess);
    int at = Arrays.binarySearch(set, number);
    if (at >= 0) {
      return set;
    }
    int[] larger = Arrays.copyOf(set, set.length + 1);
    System.arraycopy(set, ~at, larger, ~at + 1, set.length - ~at);
    larger[~at] = number;
    return larger;
  }

  int[] about(int tape, int[] set) {
    return set.length == 0
        ? set
        : Arrays.stream(set).filter(number -> get(number).tape() == tape).toArray();
  }

  /** What is still pending after a letter of a tape; null if it refutes a guess. */
  int @Nullable [] after(int[] set, int tape, int letter) {
    if (set.length == 0) {
      return set;
    }
    int[] next = new int[set.length];
    int size = 0;
    for (int number : set) {
      PendingGuess guess = get(number).tape() == tape ? get(number).after(letter) : get(number);
      if (guess == null) {
        return null;
      } else if (!guess.isBorneOut()) {
        next[size++] = guesses.of(guess);
      }
    }
    Arrays.sort(next, 0, size);
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      if (i == 0 || next[i] != next[i - 1]) {
        next[distinct++] = next[i];
      }
    }
    return distinct == 0 ? EMPTY : Arrays.copyOf(next, distinct);
  }

  static boolean isSubset(int[] small, int[] large) {
    int at = 0;
    for (int i = 0; at < small.length && large.length - i >= small.length - at; i++) {
      if (large[i] > small[at]) {
        return false;
      } else if (large[i] == small[at]) {
        at++;
      }
    }
    return at == small.length;
  }
}
