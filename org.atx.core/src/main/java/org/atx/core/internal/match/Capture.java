package org.atx.core.internal.match;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.term.Letter;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;

/**
 * One {@code as $name} of a pattern.
 *
 * @param id tells captures of one name apart
 * @param compared whether matching needs the letters themselves
 * @param watchers automata that stand in for the letters where conditions only test the capture
 *     against constants, so that the residuals of such a pattern are finitely many
 */
record Capture(int id, String name, boolean compared, List<Watcher> watchers) {

  /** Binds the parameter {@code flag} to whether the capture is a word of the expression. */
  record Watcher(String flag, Regex regex) {}

  boolean affectsMatching() {
    return compared || !watchers.isEmpty();
  }

  Progress begin() {
    return new Progress(
        this, List.of(), watchers.stream().map(watcher -> watcher.regex.start()).toList());
  }

  /** What an open capture has read. */
  record Progress(Capture capture, List<Letter> letters, List<Regex.State> states) {
    Progress after(Letter letter, Oracle oracle) {
      List<Letter> longer =
          capture.compared ? Stream.concat(letters.stream(), Stream.of(letter)).toList() : letters;
      return new Progress(
          capture, longer, states.stream().map(state -> advance(state, letter, oracle)).toList());
    }

    Progress map(UnaryOperator<Term> image) {
      return new Progress(
          capture, letters.stream().map(letter -> letter.map(image)).toList(), states);
    }

    private static Regex.State advance(Regex.State state, Letter letter, Oracle oracle) {
      if (letter.isCodePoint()) {
        return state.next(letter.codePoint());
      }
      var moves = state.moves();
      for (var move : moves.subList(0, moves.size() - 1)) {
        if (oracle.holds(Terms.inClass(letter.fields().get(0), move.on()))) {
          return move.target();
        }
      }
      return moves.get(moves.size() - 1).target();
    }
  }
}
