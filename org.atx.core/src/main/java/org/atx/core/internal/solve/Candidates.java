package org.atx.core.internal.solve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/**
 * The values that a conjunction of normalized atoms leaves to each variable, and a backtracking
 * search among them.
 *
 * <p>Atoms that bound one variable make up its {@link ValueRange}. If the others are all
 * disequalities, a variable in n of them needs only n + 1 candidates, so trying those decides: for
 * {@code x != y}, two values each. This is graph colouring, and exponential only where ranges are
 * smaller than that. Any other atom is <em>hard</em>.
 */
final class Candidates {
  private static final int COMBINATIONS = 256;
  private static final int FEWEST_CANDIDATES = 4;
  private static final long TRIES = 5_000;
  private static final int MOST_LETTERS = 1_000;

  private final Budget budget;
  private final List<Term> atoms;
  private final Map<Term.Variable, ValueRange> ranges = new LinkedHashMap<>();
  private final List<Term> disequalities = new ArrayList<>();
  private final List<Term> hard = new ArrayList<>();

  /** Leaves an atom about a letter of a wide class to be worked out, rather than tried on each. */
  static Candidates quick(List<Term> atoms, Budget budget) {
    return new Candidates(atoms, MOST_LETTERS, budget);
  }

  /** Tries an atom about one letter on all code points if need be, which decides it. */
  static Candidates thorough(List<Term> atoms, Budget budget) {
    return new Candidates(atoms, Integer.MAX_VALUE, budget);
  }

  private Candidates(List<Term> atoms, int mostLetters, Budget budget) {
    this.budget = budget;
    this.atoms = atoms;
    budget.spend(atoms.size());
    List<Term> ofOneLetter = new ArrayList<>();
    for (Term atom : atoms) {
      Set<Term.Variable> variables = Terms.variables(atom);
      variables.forEach(
          variable -> ranges.computeIfAbsent(variable, unused -> ValueRange.of(variable, budget)));
      if (variables.size() != 1) {
        (isDisequality(atom) ? disequalities : hard).add(atom);
      } else if (ConditionAlgebra.isLetter(variables.iterator().next())
          && !(atom instanceof Term.InClass)) {
        ofOneLetter.add(atom);
      } else if (!range(variables.iterator().next()).restrict(atom)) {
        (isDisequality(atom) ? disequalities : hard).add(atom);
      }
    }
    for (Term atom : ofOneLetter) {
      Term.Variable letter = Terms.variables(atom).iterator().next();
      if (classOf(letter).size() > mostLetters || !range(letter).restrict(atom)) {
        hard.add(atom);
      }
    }
  }

  private ValueRange range(Term.Variable variable) {
    return Objects.requireNonNull(ranges.get(variable));
  }

  private static boolean isDisequality(Term atom) {
    return atom instanceof Term.Compare compare
        && compare.relation() == Term.Relation.NOT_EQUAL
        && compare.left() instanceof Term.Variable
        && (compare.right() instanceof Term.Variable || compare.right() instanceof Value);
  }

  List<Term> hard() {
    return hard;
  }

  private CodePointSet classOf(Term.Variable letter) {
    return ((ValueRange.Letters) range(letter)).set();
  }

  /** Decides the atoms that are not hard. */
  Solution relaxed() {
    return tryFew(List.of());
  }

  /**
   * Takes a quick look for values that satisfy these hard atoms too. Small ranges are exhausted.
   */
  Solution tryFew(List<Term> extra) {
    int entangled = Math.max(1, Terms.variables(Terms.all(extra)).size());
    int count = Math.max(FEWEST_CANDIDATES, (int) StrictMath.pow(COMBINATIONS, 1.0 / entangled));
    return search(extra, count, TRIES, (variable, wanted) -> range(variable).first(wanted))
        .orElseGet(() -> TheorySolver.undecided(Terms.all(atoms)));
  }

  /**
   * Tries ever more values, and so each combination in the end. It runs until it has an answer or
   * the budget is used up.
   */
  Solution tryAll() {
    for (int count = FEWEST_CANDIDATES; ; count *= 2) {
      budget.spend((long) count * Math.max(1, ranges.size()));
      Optional<Solution> answer = search(hard, count, Long.MAX_VALUE, this::withFractions);
      if (answer.isPresent()) {
        return answer.get();
      }
    }
  }

  /** A range without bounds never runs out of whole numbers, so the others are mixed in. */
  private List<Value> withFractions(Term.Variable variable, int count) {
    Set<Value> values = new LinkedHashSet<>(range(variable).first(count));
    if (variable.type() == Type.DECIMAL && values.size() == count) {
      Term own =
          Terms.all(
              atoms.stream()
                  .filter(atom -> Terms.variables(atom).equals(Set.of(variable)))
                  .toList());
      for (int scale = 1, most = count / 2; most > 0; scale++, most /= 2) {
        for (int digits = -most; digits <= most; digits++) {
          Value value = Value.of(BigDecimal.valueOf(digits, scale));
          if (ConditionAlgebra.holds(own, Map.of(variable, value))) {
            values.add(value);
          }
        }
      }
    }
    return List.copyOf(values);
  }

  /**
   * Searches for values that satisfy the disequalities and these atoms, with so many more for each
   * variable of the atoms. There is no answer if yet more might do.
   */
  private Optional<Solution> search(
      List<Term> extra,
      int count,
      long tries,
      BiFunction<Term.Variable, Integer, List<Value>> source) {
    List<Term.Variable> order = List.copyOf(ranges.keySet());
    Map<Term.Variable, Integer> degrees = new HashMap<>();
    disequalities.forEach(
        atom ->
            Terms.variables(atom).forEach(variable -> degrees.merge(variable, 1, Integer::sum)));
    Set<Term.Variable> entangled = Terms.variables(Terms.all(extra));
    boolean exhaustive = true;
    List<List<Value>> candidates = new ArrayList<>();
    for (Term.Variable variable : order) {
      int wanted =
          1 + degrees.getOrDefault(variable, 0) + (entangled.contains(variable) ? count : 0);
      List<Value> values = source.apply(variable, wanted);
      if (values.isEmpty()) {
        return Optional.of(new Solution.Unsatisfiable());
      }
      exhaustive &= !entangled.contains(variable) || values.size() < wanted;
      candidates.add(values);
    }
    List<List<Term>> checks = new ArrayList<>();
    order.forEach(variable -> checks.add(new ArrayList<>()));
    for (Term atom : Stream.concat(disequalities.stream(), extra.stream()).toList()) {
      OptionalInt last = Terms.variables(atom).stream().mapToInt(order::indexOf).max();
      if (last.isEmpty()) {
        return Optional.of(TheorySolver.undecided(atom));
      }
      checks.get(last.getAsInt()).add(atom);
    }
    Solution solution = backtrack(order, candidates, checks, exhaustive ? Long.MAX_VALUE : tries);
    return solution instanceof Solution.Unsatisfiable && !exhaustive
        ? Optional.empty()
        : Optional.of(solution);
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
      Term verdict = ConditionAlgebra.substitute(Terms.all(checks.get(level)), model);
      if (!(verdict instanceof Value)) {
        return TheorySolver.undecided(Terms.all(atoms));
      }
      level += verdict.equals(Value.TRUE) ? 1 : 0;
    }
    return new Solution.Unsatisfiable();
  }
}
