package org.atx.core.internal.finite;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.match.Oracle;
import org.atx.core.internal.match.Residual;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Word;

/**
 * Steps a residual over all code points at once. The matcher asks its questions about an unknown
 * letter; where a question cuts the letters in two, one part goes on and the other waits its turn.
 * So {@code [a-z] | "e"} takes three steps in place of a million.
 */
final class LetterCases implements Oracle {
  /** A pattern that remembers letters gets a node for each value, which pays only for a few. */
  private static final int MOST_REMEMBERED_LETTERS = 128;

  private static final int MOST_REMEMBERING_EDGES = 4096;
  private static final Term.Variable UNKNOWN = new Term.Variable(0, Type.CODE_POINT);
  private static final Letter LETTER = EventType.CODE_POINT.with(UNKNOWN);

  private final Budget budget;
  private final Deque<CodePointSet> waiting = new ArrayDeque<>();
  private CodePointSet letters = CodePointSet.ALL;
  private Set<Word> holding = Set.of();
  private int rememberingEdges;

  LetterCases(Budget budget) {
    this.budget = budget;
  }

  /** Hands over each step with its letters, which together are all code points. */
  void step(
      Residual residual, Set<Word> contexts, BiConsumer<Residual.Transit, CodePointSet> steps) {
    holding = contexts;
    waiting.add(CodePointSet.ALL);
    while (!waiting.isEmpty()) {
      letters = waiting.remove();
      budget.spend(FiniteForm.STEPS_PER_NODE * residual.weight());
      Residual.Transit transit = residual.step(LETTER, this);
      if (!remembersLetter(transit.next())) {
        steps.accept(transit, letters);
        continue;
      }
      rememberingEdges += letters.size();
      if (letters.size() > MOST_REMEMBERED_LETTERS || rememberingEdges > MOST_REMEMBERING_EDGES) {
        throw new LimitExceededException("a pattern remembers too many letters for a finite form");
      }
      for (int letter : letters.stream().toArray()) {
        budget.spend(FiniteForm.STEPS_PER_NODE * residual.weight());
        steps.accept(residual.step(Letter.of(letter), this), CodePointSet.of(letter));
      }
    }
  }

  private static boolean remembersLetter(Residual residual) {
    List<Term> terms = new ArrayList<>();
    residual.map(
        term -> {
          terms.add(term);
          return term;
        });
    return terms.stream().anyMatch(term -> !Terms.variables(term).isEmpty());
  }

  @Override
  public boolean follows(Word context) {
    return holding.contains(context);
  }

  @Override
  public boolean holds(Term condition) {
    if (condition instanceof Value.Bool known) {
      return known.value();
    }
    CodePointSet fitting = where(condition);
    CodePointSet inside = letters.intersect(fitting);
    if (!inside.isEmpty() && !inside.equals(letters)) {
      waiting.add(letters.minus(fitting));
      letters = inside;
    }
    return !inside.isEmpty();
  }

  /** A set that agrees with the condition on the letters of this case. */
  private CodePointSet where(Term condition) {
    if (condition instanceof Term.InClass in && in.string().equals(UNKNOWN)) {
      return in.set();
    } else if (condition instanceof Term.Not not) {
      return where(not.condition()).complement();
    } else if (condition instanceof Term.Some some) {
      return CodePointSet.unionOf(some.conditions().stream().map(this::where).toList());
    } else if (condition instanceof Term.All all) {
      return all.conditions().stream().map(this::where).reduce(letters, CodePointSet::intersect);
    } else if (condition instanceof Term.Matches test && test.string().equals(UNKNOWN)) {
      return CodePointSet.unionOf(
          test.regex().start().moves().stream()
              .filter(move -> move.target().accepts())
              .map(Regex.Move::on)
              .toList());
    } else if (condition instanceof Term.Compare test
        && Terms.operands(test).contains(UNKNOWN)
        && (test.left().equals(UNKNOWN) ? test.right() : test.left()) instanceof Value.Text text) {
      int[] spelled = text.value().codePoints().toArray();
      CodePointSet equal = spelled.length == 1 ? CodePointSet.of(spelled[0]) : CodePointSet.EMPTY;
      return test.relation() == Term.Relation.EQUAL ? equal : equal.complement();
    } else if (letters.size() > MOST_REMEMBERED_LETTERS) {
      throw new LimitExceededException("a condition does not fit a finite form");
    }
    return CodePointSet.unionOf(
        letters.stream()
            .filter(
                letter ->
                    Terms.replace(condition, leaf -> Value.of(Character.toString(letter)))
                        .equals(Value.TRUE))
            .mapToObj(CodePointSet::of)
            .toList());
  }
}
