package org.atx.core.internal.solve;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.atx.core.Budget;
import org.atx.core.internal.solve.arithmetic.Comparisons;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** Decides comparisons of numbers within a share of the budget, and prefers short witnesses. */
public final class ArithmeticSolver {
  private static final BudgetShare DECIDING = new BudgetShare(1 / 10.0);
  private static final BudgetShare LOOKING_NEAR_ZERO = new BudgetShare(1 / 40.0);
  private static final BudgetShare SHORTENING = new BudgetShare(1 / 100.0);
  private static final int READABLE_LENGTH = 7;

  private final Budget budget;
  private final SolutionCache answers = new SolutionCache(this::decide);

  ArithmeticSolver(Budget budget) {
    this.budget = budget;
  }

  /** Whether an atom is one of those that it takes. This does not load SMTInterpol. */
  public static boolean applies(Term atom) {
    return (atom instanceof Term.Not not ? not.condition() : atom) instanceof Term.Compare compare
        && isNumber(compare.left())
        && isNumber(compare.right());
  }

  private static boolean isNumber(Term term) {
    if (term instanceof Term.Arithmetic arithmetic) {
      return isNumber(arithmetic.left()) && isNumber(arithmetic.right());
    }
    Type type =
        term instanceof Value value
            ? value.type()
            : term instanceof Term.Variable variable ? variable.type() : Type.BOOL;
    return type == Type.INT || type == Type.DECIMAL;
  }

  Solution solve(List<Term> atoms) {
    return answers.solve(atoms);
  }

  private Solution decide(List<Term> atoms) {
    Solution solution = attempt(atoms, DECIDING, Comparisons::solve);
    boolean settled =
        solution instanceof Solution.Satisfiable found
            ? isReadable(found)
            : solution instanceof Solution.Unsatisfiable;
    if (settled) {
      return solution;
    }
    // A search among all numbers can run off, and overlook what is close to zero.
    BudgetShare share = solution instanceof Solution.Unknown ? LOOKING_NEAR_ZERO : SHORTENING;
    return attempt(atoms, share, Comparisons::solveWithSmallValues)
            instanceof Solution.Satisfiable small
        ? small
        : solution;
  }

  private static boolean isReadable(Solution.Satisfiable solution) {
    return solution.model().values().stream()
        .allMatch(value -> value.spelled().length() <= READABLE_LENGTH);
  }

  private Solution attempt(
      List<Term> atoms,
      BudgetShare share,
      Function<Comparisons, Optional<Map<Term.Variable, Value>>> search) {
    return share.spend(
        budget,
        atoms,
        allowance ->
            search
                .apply(new Comparisons(atoms, allowance))
                .<Solution>map(
                    model -> new Solution.Satisfiable(shortened(model, atoms, allowance)))
                .orElseGet(Solution.Unsatisfiable::new));
  }

  /** Rounds each decimal in turn, up or down, to as few places as the atoms allow. */
  private static Map<Term.Variable, Value> shortened(
      Map<Term.Variable, Value> model, List<Term> atoms, Budget budget) {
    Map<Term.Variable, Value> shorter = new LinkedHashMap<>(model);
    model.forEach(
        (variable, value) -> {
          if (value instanceof Value.Decimal decimal) {
            for (Value rounded : roundings(decimal.value())) {
              budget.spend(atoms.size());
              shorter.put(variable, rounded);
              if (ConditionAlgebra.holds(Terms.all(atoms), shorter)) {
                return;
              }
            }
            shorter.put(variable, value);
          }
        });
    return shorter;
  }

  private static List<Value> roundings(BigDecimal number) {
    List<Value> roundings = new ArrayList<>();
    for (int places = 0; places < number.scale(); places++) {
      roundings.add(Value.of(number.setScale(places, RoundingMode.DOWN)));
      roundings.add(Value.of(number.setScale(places, RoundingMode.UP)));
    }
    return roundings;
  }
}
