package org.atx.core.internal.solve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;

/**
 * Decides a conjunction of normalized atoms.
 *
 * <p>Atoms that bound one variable make up its {@link Range}. If the others are all disequalities,
 * a variable in n of them needs only n + 1 candidates, so trying those decides. Any other atom is
 * hard: it is decided by splitting classes, by exhausting small ranges, or as linear arithmetic.
 */
final class Theory {
  private static final int COMBINATIONS = 256;
  private static final int FEWEST_CANDIDATES = 4;
  private static final long TRIES = 5_000;

  private final Budget budget;

  Theory(Budget budget) {
    this.budget = budget;
  }

  static Solution undecided(Term condition) {
    return new Solution.Unknown(
        "the solver cannot tell whether " + Syntax.print(condition) + " can hold");
  }

  Solution solve(List<Term> atoms) {
    Solution failure = new Solution.Unsatisfiable();
    Deque<List<Term>> open = new ArrayDeque<>(List.of(atoms));
    while (!open.isEmpty()) {
      Solution solution = new Problem(open.pop()).solveOrSplit(open);
      if (solution instanceof Solution.Satisfiable) {
        return solution;
      }
      failure = solution instanceof Solution.Unknown ? solution : failure;
    }
    return failure;
  }

  private final class Problem {
    private final List<Term> atoms;
    private final Map<Term.Variable, Range> ranges = new LinkedHashMap<>();
    private final List<Term> disequalities = new ArrayList<>();
    private final List<Term> hard = new ArrayList<>();

    Problem(List<Term> atoms) {
      this.atoms = atoms;
      budget.spend(atoms.size());
      for (Term atom : atoms) {
        Set<Term.Variable> variables = Terms.variables(atom);
        variables.forEach(
            variable -> ranges.computeIfAbsent(variable, unused -> Range.of(variable, budget)));
        if (variables.size() != 1 || !range(variables.iterator().next()).restrict(atom)) {
          (isDisequality(atom) ? disequalities : hard).add(atom);
        }
      }
    }

    private Range range(Term.Variable variable) {
      return Objects.requireNonNull(ranges.get(variable));
    }

    private static boolean isDisequality(Term atom) {
      return atom instanceof Term.Compare compare
          && compare.relation() == Term.Relation.NOT_EQUAL
          && compare.left() instanceof Term.Variable
          && (compare.right() instanceof Term.Variable || compare.right() instanceof Value);
    }

    /** Gives the answer, or leaves cases that cover this one and answers that nothing else does. */
    Solution solveOrSplit(Deque<List<Term>> open) {
      Solution relaxed = tryCandidates(List.of());
      if (!(relaxed instanceof Solution.Satisfiable first)
          || Conditions.holds(Terms.all(hard), first.model())) {
        return relaxed;
      }
      for (Term atom : hard) {
        List<Term> cases =
            LetterWalk.cases(atom, letter -> ((Range.Letters) range(letter)).set(), budget);
        if (!cases.equals(List.of(Value.TRUE))) {
          for (int i = cases.size() - 1; i >= 0; i--) {
            open.push(Stream.concat(atoms.stream(), Stream.of(cases.get(i))).toList());
          }
          return new Solution.Unsatisfiable();
        }
      }
      Solution tried =
          tryCandidates(hard.stream().filter(atom -> !LetterWalk.applies(atom)).toList());
      if (!(tried instanceof Solution.Unknown)
          || hard.stream().noneMatch(ArithmeticSolver::applies)) {
        return tried;
      }
      Solution linear =
          new ArithmeticSolver(budget)
              .solve(atoms.stream().filter(ArithmeticSolver::applies).toList());
      if (linear instanceof Solution.Satisfiable found) {
        Map<Term.Variable, Value> model = new LinkedHashMap<>(first.model());
        model.putAll(found.model());
        return Conditions.holds(Terms.all(atoms), model) ? new Solution.Satisfiable(model) : tried;
      }
      return linear;
    }

    /** Searches for values within the ranges that satisfy the disequalities and these atoms. */
    private Solution tryCandidates(List<Term> extra) {
      List<Term.Variable> order = List.copyOf(ranges.keySet());
      Map<Term.Variable, Integer> degrees = new HashMap<>();
      disequalities.forEach(
          atom ->
              Terms.variables(atom).forEach(variable -> degrees.merge(variable, 1, Integer::sum)));
      Set<Term.Variable> entangled = Terms.variables(Terms.all(extra));
      int share =
          Math.max(
              FEWEST_CANDIDATES,
              (int) StrictMath.pow(COMBINATIONS, 1.0 / Math.max(1, entangled.size())));
      boolean exhaustive = true;
      List<List<Value>> candidates = new ArrayList<>();
      for (Term.Variable variable : order) {
        int wanted =
            1 + degrees.getOrDefault(variable, 0) + (entangled.contains(variable) ? share : 0);
        List<Value> values = range(variable).first(wanted);
        if (values.isEmpty()) {
          return new Solution.Unsatisfiable();
        }
        exhaustive &= !entangled.contains(variable) || values.size() < wanted;
        candidates.add(values);
      }
      List<List<Term>> checks = new ArrayList<>();
      order.forEach(variable -> checks.add(new ArrayList<>()));
      for (Term atom : Stream.concat(disequalities.stream(), extra.stream()).toList()) {
        OptionalInt last = Terms.variables(atom).stream().mapToInt(order::indexOf).max();
        if (last.isEmpty()) {
          return undecided(atom);
        }
        checks.get(last.getAsInt()).add(atom);
      }
      Solution solution = backtrack(order, candidates, checks, exhaustive ? Long.MAX_VALUE : TRIES);
      return solution instanceof Solution.Unsatisfiable && !exhaustive
          ? undecided(Terms.all(atoms))
          : solution;
    }

    private Solution backtrack(
        List<Term.Variable> order,
        List<List<Value>> candidates,
        List<List<Term>> checks,
        long limit) {
      Map<Term.Variable, Value> model = new LinkedHashMap<>();
      int[] next = new int[order.size()];
      int level = 0;
      for (long tries = 0; level >= 0 && tries < limit; tries++) {
        if (level == order.size()) {
          return new Solution.Satisfiable(model);
        } else if (next[level] == candidates.get(level).size()) {
          next[level--] = 0;
          continue;
        }
        budget.spend(1L + checks.get(level).size());
        model.put(order.get(level), candidates.get(level).get(next[level]++));
        Term verdict = Conditions.substitute(Terms.all(checks.get(level)), model);
        if (!(verdict instanceof Value)) {
          return undecided(Terms.all(atoms));
        }
        level += verdict.equals(Value.TRUE) ? 1 : 0;
      }
      return new Solution.Unsatisfiable();
    }
  }
}
