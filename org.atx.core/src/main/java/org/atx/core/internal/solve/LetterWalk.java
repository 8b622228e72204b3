package org.atx.core.internal.solve;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.atx.core.Budget;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;

/** Decides {@code matches} on a string of constants and code points, by splitting their classes. */
final class LetterWalk {
  private LetterWalk() {}

  static boolean applies(Term atom) {
    return (atom instanceof Term.Not not ? not.condition() : atom) instanceof Term.Matches matches
        && matches.string() instanceof Term.Concat concat
        && concat.parts().stream()
            .allMatch(part -> part instanceof Value || ConditionAlgebra.isLetter(part));
  }

  /**
   * The cases to go through: none if the atom fails within the classes, just {@code true} if it
   * holds throughout or is of another kind, and otherwise smaller classes for one code point.
   */
  static List<Term> cases(Term atom, Function<Term.Variable, CodePointSet> classes, Budget budget) {
    if (!applies(atom)) {
      return List.of(Value.TRUE);
    }
    boolean wanted = atom instanceof Term.Matches;
    Term.Matches matches = (Term.Matches) (wanted ? atom : Terms.not(atom));
    Set<Regex.State> states = Set.of(matches.regex().start());
    List<Term> firstFork = List.of();
    for (Term part : Terms.operands(matches.string())) {
      Set<Regex.State> next = new LinkedHashSet<>();
      List<Term> fork = new ArrayList<>();
      for (Regex.State state : states) {
        if (part instanceof Term.Variable letter) {
          for (Regex.Move move : state.moves()) {
            CodePointSet on = move.on().intersect(classes.apply(letter));
            budget.spend(1L + move.on().rangeCount());
            if (!on.isEmpty()) {
              next.add(move.target());
              fork.add(Terms.inClass(letter, on));
            }
          }
        } else {
          next.add(after(state, ((Value) part).spelled(), budget));
        }
      }
      firstFork = firstFork.isEmpty() && fork.size() > 1 ? fork : firstFork;
      states = next;
      budget.hold(states.size());
    }
    long agreeing = states.stream().filter(state -> state.accepts() == wanted).count();
    return agreeing == 0 ? List.of() : agreeing == states.size() ? List.of(Value.TRUE) : firstFork;
  }

  private static Regex.State after(Regex.State start, String text, Budget budget) {
    budget.spend(text.length());
    Regex.State state = start;
    for (int codePoint : text.codePoints().toArray()) {
      state = state.next(codePoint);
    }
    return state;
  }
}
