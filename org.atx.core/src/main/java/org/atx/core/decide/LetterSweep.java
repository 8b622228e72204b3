package org.atx.core.decide;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.core.Budget;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;

/**
 * Compares two texts that depend on one letter by trying every code point. That is how a built-in
 * word such as {@code upper} is told from another way to write nearly the same.
 */
final class LetterSweep {
  private static final int MOST_OUTCOMES = 64;

  private record Question(List<Term> left, List<Term> right, CodePointSet letters) {}

  /** What one side has beyond the other; both are set if they disagree. */
  private record Surplus(String left, String right) {
    static final Surplus DISAGREEMENT = new Surplus("l", "r");

    static Surplus of(String left, String right) {
      if (left.startsWith(right)) {
        return new Surplus(left.substring(right.length()), "");
      }
      return right.startsWith(left)
          ? new Surplus("", right.substring(left.length()))
          : DISAGREEMENT;
    }

    Equation equation() {
      return equals(DISAGREEMENT)
          ? Equation.BROKEN
          : new Equation(Tokenizer.text(Value.of(left)), Tokenizer.text(Value.of(right)));
    }
  }

  private final Map<Question, Map<Surplus, CodePointSet>> known = new HashMap<>();

  /** What remains of the two texts in this case; empty if there would be too many cases. */
  Optional<Equation> choose(List<Term> left, List<Term> right, Term.Variable letter, Turn turn) {
    Question question = new Question(left, right, turn.cases().facts().classOf(letter));
    for (Map.Entry<Surplus, CodePointSet> outcome :
        known.computeIfAbsent(question, key -> sweep(key, turn.budget())).entrySet()) {
      if (turn.cases().holds(Terms.inClass(letter, outcome.getValue()))) {
        return Optional.of(outcome.getKey().equation());
      }
    }
    return Optional.empty();
  }

  private static Map<Surplus, CodePointSet> sweep(Question question, Budget budget) {
    Map<Surplus, List<CodePointSet>> runs = new LinkedHashMap<>();
    CodePointSet letters = question.letters;
    for (int range = 0; range < letters.rangeCount(); range++) {
      int first = letters.start(range);
      Surplus current = surplus(question, first);
      for (int codePoint = first + 1; codePoint <= letters.end(range) + 1; codePoint++) {
        budget.spend(2);
        Surplus next = codePoint <= letters.end(range) ? surplus(question, codePoint) : null;
        if (next == null || !next.equals(current)) {
          runs.computeIfAbsent(current, key -> new ArrayList<>())
              .add(CodePointSet.range(first, codePoint - 1));
          if (runs.size() > MOST_OUTCOMES) {
            return Map.of();
          }
          first = codePoint;
          current = next == null ? current : next;
        }
      }
    }
    Map<Surplus, CodePointSet> outcomes = new LinkedHashMap<>();
    runs.forEach((surplus, sets) -> outcomes.put(surplus, CodePointSet.unionOf(sets)));
    return outcomes;
  }

  private static Surplus surplus(Question question, int codePoint) {
    String letter = Character.toString(codePoint);
    return Surplus.of(spell(question.left, letter), spell(question.right, letter));
  }

  private static String spell(List<Term> terms, String letter) {
    StringBuilder text = new StringBuilder();
    terms.forEach(term -> text.append(spell(term, letter)));
    return text.toString();
  }

  private static String spell(Term term, String letter) {
    if (term instanceof Term.Call call) {
      return call.function().apply(spell(call.argument(), letter));
    }
    return term instanceof Value value ? value.spelled() : letter;
  }
}
