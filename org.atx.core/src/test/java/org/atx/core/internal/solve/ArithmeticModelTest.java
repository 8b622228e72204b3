package org.atx.core.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the solver against brute force, and against solutions that were chosen first. */
class ArithmeticModelTest {
  private static final int RADIUS = 4;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 25));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithBruteForceOnBoundedIntegers(int seed) {
    RandomArithmetic random = new RandomArithmetic(seed, "xy");
    List<Term> atoms = new ArrayList<>(random.atoms(() -> random.any(2)));
    atoms.addAll(Formulas.parse("x >= -4, x <= 4, y >= -4, y <= 4"));
    assertDecided(atoms, hasSmallSolution(atoms));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void decidesLinearComparisons(int seed) {
    RandomArithmetic random = new RandomArithmetic(seed, seed % 2 == 0 ? "abx" : "xyz");
    List<Term> atoms = random.atoms(() -> random.linear(3));
    if (!(solve(atoms, Budget.standard()) instanceof Solution.Satisfiable)) {
      assertDecided(atoms, hasSmallSolution(atoms));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsPlantedSolutionsOfLinearComparisons(int seed) {
    RandomArithmetic random = new RandomArithmetic(seed, "abcx");
    assertDecided(random.planted(() -> random.linear(3), 1_000), true);
    assertDecided(random.planted(() -> random.combination(random::constant), 1_000), true);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsPlantedSolutionsWithHugeCoefficients(int seed) {
    RandomArithmetic random = new RandomArithmetic(seed, "wxyz");
    long magnitude = seed % 2 == 0 ? 1_000 : Long.MAX_VALUE;
    assertDecided(random.planted(() -> random.combination(random::powerOfTen), magnitude), true);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void neverRefutesAPlantedSolution(int seed) {
    RandomArithmetic random = new RandomArithmetic(seed, seed % 2 == 0 ? "abx" : "ax");
    List<Term> atoms = random.planted(() -> random.any(2), 100);
    assertThat(solve(atoms, Budget.standard().times(0.1)))
        .as(Syntax.print(Terms.all(atoms)))
        .isNotInstanceOf(Solution.Unsatisfiable.class);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithCramersRuleOnWhatIsADecimal(int seed) {
    int[] k = new Random(seed).ints(6, 1, 10).toArray();
    int determinant = k[0] * k[4] + k[1] * k[3];
    String equations =
        String.format(
            Locale.ROOT,
            "%d * a + %d * b == %d, %d * a - %d * b == %d",
            IntStream.of(k).boxed().toArray());
    assertDecided(
        Formulas.parse(equations),
        (k[2] * k[4] + k[1] * k[5]) * 10_000_000L % determinant == 0
            && (k[2] * k[3] - k[0] * k[5]) * 10_000_000L % determinant == 0);
  }

  private static void assertDecided(List<Term> atoms, boolean satisfiable) {
    assertThat(solve(atoms, Budget.standard().times(10)))
        .as(Syntax.print(Terms.all(atoms)))
        .isInstanceOf(satisfiable ? Solution.Satisfiable.class : Solution.Unsatisfiable.class);
  }

  private static Solution solve(List<Term> atoms, Budget budget) {
    Solution solution = new ArithmeticSolver(budget).solve(atoms);
    if (solution instanceof Solution.Satisfiable found) {
      assertThat(ConditionAlgebra.holds(Terms.all(atoms), found.model()))
          .as("%s for %s", Syntax.print(Terms.all(atoms)), found)
          .isTrue();
    }
    return solution;
  }

  private static boolean hasSmallSolution(List<Term> atoms) {
    Term goal = Terms.all(atoms);
    return hasSmallSolution(goal, List.copyOf(Terms.variables(goal)), new HashMap<>());
  }

  /** Tries the integers around zero, and for decimals their halves. */
  private static boolean hasSmallSolution(
      Term goal, List<Term.Variable> open, Map<Term.Variable, Value> model) {
    if (open.isEmpty()) {
      return ConditionAlgebra.holds(goal, model);
    }
    Term.Variable next = open.get(0);
    for (long n = -RADIUS; n <= RADIUS; n++) {
      model.put(
          next, next.type() == Type.INT ? Value.of(n) : Value.of(BigDecimal.valueOf(5 * n, 1)));
      if (hasSmallSolution(goal, open.subList(1, open.size()), model)) {
        return true;
      }
    }
    return false;
  }
}
