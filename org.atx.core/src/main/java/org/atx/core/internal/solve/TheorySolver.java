package org.atx.core.internal.solve;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.atx.core.Budget;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.internal.solve.words.WordSolver;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;

/**
 * Decides a conjunction of normalized atoms. Most are settled by a few {@link Candidates}, as
 * {@code x > 3 && x != 4} is. The hard ones are decided as equations between words, or as
 * arithmetic. Where that fails, ever more values are tried. Each of these three gets a share of the
 * budget.
 */
final class TheorySolver {
  private static final BudgetShare FOR_WORDS = new BudgetShare(1 / 25.0);
  private static final BudgetShare FOR_TRYING = new BudgetShare(1 / 400.0);

  /** A solver gives arithmetic only a share of its budget, which would be too little of a share. */
  private static final int HEADROOM = 4;

  private final Budget budget;
  private final WordSolver words = new WordSolver();
  private final ArithmeticSolver arithmetic;
  private final SolutionCache ofWords = new SolutionCache(this::solveWords);
  private final SolutionCache ofTrying = new SolutionCache(this::tryAll);

  TheorySolver(Budget budget) {
    this.budget = budget;
    this.arithmetic = new ArithmeticSolver(budget);
  }

  static Solution undecided(Term condition) {
    return new Solution.Unknown(
        "the solver cannot tell whether " + Syntax.print(condition) + " can hold");
  }

  Solution solve(List<Term> atoms) {
    if (isContradictory(atoms)) {
      return new Solution.Unsatisfiable();
    }
    Candidates candidates = Candidates.quick(atoms, budget);
    List<Term> hard = candidates.hard();
    Solution relaxed = candidates.relaxed();
    if (!(relaxed instanceof Solution.Satisfiable first)
        || ConditionAlgebra.holds(Terms.all(hard), first.model())) {
      return relaxed;
    }
    if (hard.stream().anyMatch(WordSolver::applies)) {
      return isOfOneLetter(hard) && candidates.tryFew(hard) instanceof Solution.Satisfiable found
          ? found
          : ofWords.solve(atoms);
    }
    Solution solution = candidates.tryFew(hard);
    if (solution instanceof Solution.Unknown && hard.stream().anyMatch(ArithmeticSolver::applies)) {
      solution =
          checked(
              arithmetic.solve(atoms.stream().filter(ArithmeticSolver::applies).toList()),
              first.model(),
              atoms);
    }
    return solution instanceof Solution.Unknown ? ofTrying.solve(atoms) : solution;
  }

  private static boolean isContradictory(List<Term> atoms) {
    if (atoms.size() == 1) {
      return false;
    }
    Set<Term> all = new HashSet<>(atoms);
    return atoms.stream().anyMatch(atom -> all.contains(ConditionAlgebra.negate(atom)));
  }

  /** Such atoms mostly hold for one of the first few values, if they can hold. */
  private static boolean isOfOneLetter(List<Term> atoms) {
    Set<Term.Variable> variables = Terms.variables(Terms.all(atoms));
    return variables.size() == 1 && variables.stream().allMatch(ConditionAlgebra::isLetter);
  }

  private Solution solveWords(List<Term> atoms) {
    Solution solution =
        checked(
            FOR_WORDS.spend(
                budget, atoms, share -> words.solve(atoms, share, numbersPaidBy(share))),
            Map.of(),
            atoms);
    if (solution instanceof Solution.Unknown) {
      Candidates candidates = Candidates.thorough(atoms, budget);
      solution = candidates.tryFew(candidates.hard());
    }
    return solution instanceof Solution.Unknown ? tryAll(atoms) : solution;
  }

  private static Function<Collection<Term>, Solution> numbersPaidBy(Budget payer) {
    Budget own = payer.times(HEADROOM);
    Solver solver = new Solver(own);
    return conditions -> {
      long before = own.spent();
      try {
        return solver.solve(conditions);
      } finally {
        payer.spend(own.spent() - before);
      }
    };
  }

  /** Lets a model of some of the atoms stand only if, with the defaults, it satisfies them all. */
  private static Solution checked(
      Solution solution, Map<Term.Variable, Value> defaults, List<Term> atoms) {
    if (!(solution instanceof Solution.Satisfiable found)) {
      return solution;
    }
    Map<Term.Variable, Value> model = new LinkedHashMap<>(defaults);
    model.putAll(found.model());
    Term goal = Terms.all(atoms);
    return ConditionAlgebra.holds(goal, model) ? new Solution.Satisfiable(model) : undecided(goal);
  }

  private Solution tryAll(List<Term> atoms) {
    return FOR_TRYING.spend(budget, atoms, share -> Candidates.thorough(atoms, share).tryAll());
  }
}
