package org.atx.core.internal.solve;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Normalizer;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * Finds values of {@link Term.Variable}s that make conditions true, or proves that there are none.
 * Each model has been checked by evaluation. A solver is for one thread.
 *
 * <p>It works like DPLL(T) without learning: it substitutes equalities, splits disjunctions, and
 * hands the atoms of each case to the {@link TheorySolver}. So {@code x == 1 && (x > 2 || y > x)}
 * becomes {@code y > 1}. The cases can be exponential in the disjunctions, so conditions that share
 * no variable are solved and cached apart.
 */
public final class Solver {
  private static final int MOST_CONVERTED = 12;

  private static final int CACHE_SIZE = 50_000;

  /** What is left to satisfy in one case, and the variables that were replaced on the way to it. */
  private record Case(Term condition, @Nullable Replacement replaced) {}

  private record Replacement(Term.Variable variable, Term value, @Nullable Replacement earlier) {}

  private final Budget budget;
  private final TheorySolver theory;
  private final Map<List<Term>, Solution> groups = new HashMap<>();
  private final Map<List<Term>, Solution> atomGroups = new HashMap<>();

  private Optional<String> doubt = Optional.empty();

  public Solver(Budget budget) {
    this.budget = budget;
    this.theory = new TheorySolver(budget);
  }

  /**
   * Decides whether all the conditions can hold at once.
   *
   * @throws LimitExceededException if the budget runs out
   */
  public Solution solve(Collection<Term> conjunction) {
    Solution solution =
        solveGroups(
            conjunction.stream()
                .flatMap(condition -> ConditionAlgebra.conjuncts(condition).stream())
                .toList(),
            groups,
            group ->
                group.stream().anyMatch(Terms::converts)
                    ? unknownFor(group)
                    : TimesAsSeconds.solve(group, this::search));
    if (doubt.isEmpty() && solution instanceof Solution.Unknown unknown) {
      doubt = Optional.of(unknown.reason());
    }
    return solution;
  }

  /** The reason for the first answer that was unknown, if one was. */
  public Optional<String> doubt() {
    return doubt;
  }

  private Solution solveGroups(
      List<Term> conditions,
      Map<List<Term>, Solution> cache,
      Function<List<Term>, Solution> procedure) {
    budget.spend(1L + conditions.size());
    Map<Term.Variable, Value> model = new LinkedHashMap<>();
    Solution unknown = null;
    for (List<Term> group : ConditionAlgebra.independentGroups(conditions)) {
      Solution solution = cache.get(group);
      if (solution == null) {
        solution = procedure.apply(group);
        if (cache.size() >= CACHE_SIZE) {
          cache.clear();
        }
        cache.put(group, solution);
      }
      if (solution instanceof Solution.Satisfiable satisfiable) {
        model.putAll(satisfiable.model());
      } else if (solution instanceof Solution.Unknown) {
        unknown = solution;
      } else {
        return solution;
      }
    }
    return unknown != null ? unknown : new Solution.Satisfiable(model);
  }

  private Solution search(List<Term> group) {
    Term goal = Terms.all(group);
    Solution failure = new Solution.Unsatisfiable();
    Deque<Case> open = new ArrayDeque<>(List.of(new Case(Normalizer.normalize(goal), null)));
    while (!open.isEmpty()) {
      Case current = open.pop();
      budget.spend(weight(current.condition));
      if (current.condition.equals(Value.FALSE) || replaceVariable(current, open)) {
        continue;
      }
      List<Term> conjuncts = ConditionAlgebra.conjuncts(current.condition);
      List<Term> atoms =
          conjuncts.stream().filter(conjunct -> !(conjunct instanceof Term.Some)).toList();
      Solution solution = solveGroups(atoms, atomGroups, theory::solve);
      if (solution instanceof Solution.Unsatisfiable) {
        continue;
      }
      if (solution instanceof Solution.Satisfiable partial) {
        Map<Term.Variable, Value> model = complete(group, partial.model(), current.replaced);
        if (ConditionAlgebra.holds(goal, model)) {
          return new Solution.Satisfiable(model);
        }
      }
      if (atoms.size() < conjuncts.size()) {
        split(current, conjuncts, open);
      } else {
        failure = solution instanceof Solution.Unknown ? solution : TheorySolver.undecided(goal);
      }
    }
    return failure;
  }

  private static long weight(Term term) {
    long weight = 1;
    for (Term operand : Terms.operands(term)) {
      weight += weight(operand);
    }
    return weight;
  }

  /** Continues with one variable less, if a conjunct says what it equals. */
  private static boolean replaceVariable(Case current, Deque<Case> open) {
    for (Term conjunct : ConditionAlgebra.conjuncts(current.condition)) {
      if (conjunct instanceof Term.Variable flag) {
        open.push(replaced(current, flag, Value.TRUE));
        return true;
      } else if (conjunct instanceof Term.Not not
          && not.condition() instanceof Term.Variable flag) {
        open.push(replaced(current, flag, Value.FALSE));
        return true;
      } else if (conjunct instanceof Term.Compare equation
          && equation.relation() == Term.Relation.EQUAL) {
        for (List<Term> sides :
            List.of(
                List.of(equation.left(), equation.right()),
                List.of(equation.right(), equation.left()))) {
          if (sides.get(0) instanceof Term.Variable variable
              && canStandFor(sides.get(1), variable)) {
            open.push(replaced(current, variable, sides.get(1)));
            return true;
          }
        }
      }
    }
    return false;
  }

  private static boolean canStandFor(Term term, Term.Variable variable) {
    if (term instanceof Value value) {
      return value.type() == variable.type();
    } else if (term instanceof Term.Variable other && other.type() == variable.type()) {
      return true;
    }
    boolean string =
        ConditionAlgebra.isLetter(term) || term instanceof Term.Concat || term instanceof Term.Call;
    return string && variable.type() == Type.STRING && !Terms.variables(term).contains(variable);
  }

  private static Case replaced(Case current, Term.Variable variable, Term value) {
    return new Case(
        Normalizer.normalize(
            ConditionAlgebra.substitute(current.condition, Map.of(variable, value))),
        new Replacement(variable, value, current.replaced));
  }

  /**
   * Splits the shortest disjunction: either its first part holds, or that fails and another holds.
   */
  private static void split(Case current, List<Term> conjuncts, Deque<Case> open) {
    Term disjunction =
        conjuncts.stream()
            .filter(Term.Some.class::isInstance)
            .min(Comparator.comparingInt(some -> Terms.operands(some).size()))
            .orElseThrow();
    List<Term> parts = Terms.operands(disjunction);
    Term first = parts.get(0);
    List<Term> others =
        conjuncts.stream().filter(conjunct -> !conjunct.equals(disjunction)).toList();
    Term rest = Terms.some(parts.subList(1, parts.size()));
    // Only an atom's negation is added, so that each case has fewer disjuncts than this one.
    Term failed = first instanceof Term.All ? Value.TRUE : Normalizer.normalize(first, false);
    open.push(
        new Case(assume(failed, Terms.all(List.of(Terms.all(others), rest))), current.replaced));
    open.push(new Case(assume(first, Terms.all(others)), current.replaced));
  }

  private static Term assume(Term fact, Term condition) {
    return Terms.all(List.of(fact, given(condition, fact, Normalizer.normalize(fact, false))));
  }

  private static Term given(Term condition, Term fact, Term negation) {
    if (condition.equals(fact) || condition.equals(negation)) {
      return Value.of(condition.equals(fact));
    } else if (condition instanceof Term.All || condition instanceof Term.Some) {
      List<Term> parts =
          Terms.operands(condition).stream().map(part -> given(part, fact, negation)).toList();
      return condition instanceof Term.All ? Terms.all(parts) : Terms.some(parts);
    }
    return condition;
  }

  private static Map<Term.Variable, Value> complete(
      List<Term> group, Map<Term.Variable, Value> partial, @Nullable Replacement replaced) {
    Map<Term.Variable, Value> model = new LinkedHashMap<>();
    for (Term condition : group) {
      Terms.variables(condition)
          .forEach(
              variable ->
                  model.put(
                      variable,
                      partial.getOrDefault(variable, Solution.anyValue(variable.type()))));
    }
    for (Replacement step = replaced; step != null; step = step.earlier) {
      if (ConditionAlgebra.substitute(step.value, model) instanceof Value value) {
        model.put(step.variable, value);
      }
    }
    return model;
  }

  /** A search that converts an ever longer capture would never see a state again, so it ends. */
  private static Solution unknownFor(List<Term> converting) {
    if (converting.stream().anyMatch(each -> Terms.variables(each).size() > MOST_CONVERTED)) {
      throw new LimitExceededException("a condition converts a long capture");
    }
    return new Solution.Unknown("a condition has a conversion");
  }
}
