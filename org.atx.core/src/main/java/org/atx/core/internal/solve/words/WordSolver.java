package org.atx.core.internal.solve.words;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import org.atx.core.Budget;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Term;

/**
 * Decides atoms that join strings, together with those on the numbers that they spell: word
 * equations with regular constraints, such as {@code "${s}a" == "a${t}"}.
 *
 * <p>The search finds a solution of each system that has one. It ends without one if there are
 * finitely many cases, as for quadratic equations, where no string stands more than twice. Even
 * then the cases can be exponentially many.
 */
public final class WordSolver {
  private static final int MOST_DFA_STATES = 20_000;

  /** Most problems are solved within so many cases. */
  private static final int HEAD_START = 32;

  private DfaStates dfaStates = new DfaStates();

  /** Whether an atom is about words. It takes atoms on numbers beside those. */
  public static boolean applies(Term atom) {
    return WordProblem.isAboutWords(atom);
  }

  /**
   * It runs until it has an answer or the budget is used up.
   *
   * @param numbers decides the conditions on numbers that come up
   */
  public Solution solve(
      List<Term> atoms, Budget budget, Function<Collection<Term>, Solution> numbers) {
    if (dfaStates.size() > MOST_DFA_STATES) {
      dfaStates = new DfaStates();
    }
    WordTools tools = new WordTools(budget, dfaStates, new LanguageExplorer(budget), numbers);
    WordProblem problem = new WordProblem(atoms, tools);
    WordSearch whole = new WordSearch(problem, problem.system(), tools);
    Queue<WordSearch> parts = new ArrayDeque<>();
    for (long steps = 0; ; steps++) {
      Optional<Solution> answer = whole.step();
      if (answer.isPresent()) {
        return answer.get();
      }
      if (steps == HEAD_START) {
        parts(problem.system()).forEach(part -> parts.add(new WordSearch(problem, part, tools)));
      }
      WordSearch part = parts.poll();
      if (part != null) {
        answer = part.step();
        if (answer.isEmpty()) {
          parts.add(part);
        } else if (answer.get() instanceof Solution.Unsatisfiable) {
          return answer.get();
        }
      }
    }
  }

  /**
   * Systems with fewer equations. One that has no solution is often refuted in a few cases, while
   * the others, which grow with each split, keep the cases of the whole from ever repeating.
   */
  private static List<WordSystem> parts(WordSystem whole) {
    Set<List<WordEquation>> choices = new LinkedHashSet<>();
    List<WordEquation> equalities = whole.equations.stream().filter(WordEquation::equal).toList();
    choices.add(equalities);
    for (WordEquation equation : whole.equations) {
      choices.add(List.of(equation));
      choices.add(
          whole.equations.stream()
              .filter(other -> other.equal() || other.equals(equation))
              .toList());
    }
    choices.remove(whole.equations);
    List<WordSystem> parts = new ArrayList<>();
    for (List<WordEquation> choice : choices) {
      WordSystem part = whole.copy();
      part.equations.retainAll(choice);
      parts.add(part);
    }
    return parts;
  }
}
