package org.atx.core.internal.solve.words;

import java.util.Map;
import java.util.function.Function;
import org.atx.core.Budget;
import org.atx.core.term.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * A state of a deterministic automaton that reads words: that of a regular expression, or one that
 * feeds what it reads through a built-in word to another. {@link DfaStates} makes each state once.
 */
final class DfaState {
  private final int number;
  private final boolean accepts;
  private final boolean dead;
  private final Function<Budget, Map<DfaState, CodePointSet>> explore;
  private @Nullable Map<DfaState, CodePointSet> moves;

  DfaState(
      int number,
      boolean accepts,
      boolean dead,
      Function<Budget, Map<DfaState, CodePointSet>> explore) {
    this.number = number;
    this.accepts = accepts;
    this.dead = dead;
    this.explore = explore;
  }

  boolean accepts() {
    return accepts;
  }

  /** Whether it plainly never accepts. All states after it are dead too. */
  boolean isDead() {
    return dead;
  }

  /** A partition of all code points by where they lead. */
  Map<DfaState, CodePointSet> moves(Budget budget) {
    if (moves == null) {
      moves = explore.apply(budget);
    }
    return moves;
  }

  DfaState after(int codePoint, Budget budget) {
    for (Map.Entry<DfaState, CodePointSet> move : moves(budget).entrySet()) {
      if (move.getValue().contains(codePoint)) {
        return move.getKey();
      }
    }
    throw new IllegalArgumentException("not a letter: " + codePoint);
  }

  DfaState after(String text, Budget budget) {
    DfaState state = this;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      state = state.after(text.codePointAt(i), budget);
    }
    return state;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DfaState that && number == that.number;
  }

  @Override
  public int hashCode() {
    return number;
  }
}
