package org.atx.core.internal.prover.rational;

import java.util.List;
import org.atx.core.internal.finite.DecisionNode;
import org.atx.core.internal.finite.LetterClasses;
import org.atx.core.internal.finite.PatternNode;
import org.atx.core.internal.finite.Row;
import org.atx.core.internal.match.Residual;
import org.jspecify.annotations.Nullable;

/**
 * A guess that a transition fires, which the letters so far have neither borne out nor refuted.
 * After a run has taken "a" and passed over "ab", it is pending that no "b" follows.
 *
 * @param tape the text whose letters it is about
 * @param node how far the letters have led the automaton of the transition's state
 * @param move the transition, or {@link #STUCK}
 * @param strand the strand of its pattern that wins and reads no more letters, or {@link
 *     #ANY_MATCH}
 */
record PendingGuess(
    int tape, LetterClasses classes, DecisionNode node, int move, int pattern, int strand) {
  /** In place of a transition: none keeps the run going. */
  static final int STUCK = -1;

  static final int ANY_MATCH = -1;

  boolean isRefuted() {
    return move == STUCK ? !node.mayStick() : !node.mayFire(move);
  }

  boolean isBorneOut() {
    return move == STUCK
        ? node.isFinal()
        : node.fires(move) && (strand == ANY_MATCH || node.progress(pattern).isFinal());
  }

  /** The guess after a code point or {@link Row#END}; null if that refutes it. */
  @Nullable PendingGuess after(int letter) {
    return at(node.row().get(classes.of(letter)), letter == Row.END);
  }

  /** Whether only the letters that its row lists can bear it out. */
  boolean needsListedLetter() {
    return at(node.row().otherwise(), false) == null;
  }

  private @Nullable PendingGuess at(DecisionNode next, boolean atEnd) {
    int heir = ANY_MATCH;
    PatternNode before = node.progress(pattern);
    if (strand != ANY_MATCH && !before.isFinal()) {
      heir = atEnd || before.isFinished(strand) ? heir(next.progress(pattern).origins()) : -1;
      if (heir < 0) {
        return null;
      }
    }
    PendingGuess guess = new PendingGuess(tape, classes, next, move, pattern, heir);
    return guess.isRefuted() ? null : guess;
  }

  private int heir(List<Residual.Origin> origins) {
    for (int i = 0; i < origins.size(); i++) {
      if (origins.get(i).strand() == strand) {
        return i;
      }
    }
    return -1;
  }
}
