package org.atx.core.internal.solve;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The letters a to h are decimals, and the others integers. */
class ArithmeticSolverTest {
  private static final String OUT_OF_REACH = "x * x == 2 * y * y, x > 0";

  private static Solution solve(String atoms, Budget budget) {
    return new ArithmeticSolver(budget).solve(Formulas.parse(atoms));
  }

  private static Solution.Satisfiable satisfied(String atoms) {
    Solution solution = solve(atoms, Budget.standard());
    assertThat(solution).isInstanceOf(Solution.Satisfiable.class);
    Solution.Satisfiable found = (Solution.Satisfiable) solution;
    assertThat(ConditionAlgebra.holds(Terms.all(Formulas.parse(atoms)), found.model())).isTrue();
    return found;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3 * (a + b) == 1",
        "3 * a >= 1, 3 * a <= 1",
        "a + b == 1, a - 2 * b == 0",
        "3 * a == x, x % 3 == 1",
        "21 * a == x, x > 0, x < 21",
        "3 * a % 3 == 1",
        "3 * a * b == 1",
        "a * a == 2",
        "9 * a * a == 1",
        "a * a == x, x > 1, x < 4"
      })
  void refutesWhatOnlyOtherRealNumbersSatisfy(String atoms) {
    assertThat(solve(atoms, Budget.standard())).isInstanceOf(Solution.Unsatisfiable.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a * x > 1000, x * a <= 1000",
        "a * x > 1000, a <= 10, x <= 100, x >= 0",
        "x * x < 0",
        "x * x < x",
        "x * x == 2",
        "x * x == 1000000000001",
        "x * y == 397, x > 1, y > x",
        "x * y > 0, y * z > 0, x * z < 0",
        "a < b, c > 0, a * c >= b * c",
        "a * a + b * b < 2 * a * b",
        "a * a + b * b < 1, a + b > 1.5",
        "(a + 2 * b - 3) * (a + 2 * b - 3) < 0",
        "(x + y) * (x - y) != x * x - y * y",
        "x == y + 1, x * x != y * y + 2 * y + 1",
        "x % y >= y, y > 0",
        "x % y < 0, x >= 0",
        "x % y == 0, (x + y) % y != 0",
        "x / y > x, x > 0",
        "x / y > 100, x <= 100 * y, y > 0",
        "x / y * y + x % y != x",
        "x * y / y != x",
        "x <= y, z > 0, x / z > y / z",
        "a / b > 100, a <= 100 * b, b > 0",
        "a / b > 1, b / a > 1",
        "a % b == 0.5, b == 0.25"
      })
  void refutesProductsAndQuotients(String atoms) {
    assertThat(solve(atoms, Budget.standard())).isInstanceOf(Solution.Unsatisfiable.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3 * a == x, x > 100, x < 105                     | 34 102
          3 * a + 7 * b == 1, a > 0, b > 0                 | 0.1 0.1
          3 * a >= 1, 3000000 * a <= 1000001               | 0.3333336
          a * a == 2.25, a < 0                             | -1.5
          a * a == 1.5129, a > 0                           | 1.23
          4 * a * a == 1, a > 0                            | 0.5
          a * a > 2, a * a < 2.00004, a > 0                | 1.41422
          a * x == 100, x > 5, x < 10                      | 12.5 8
          x * x == 1000000000000, x > 0                    | 1000000
          x * x * x == -1881365963625                      | -12345
          x * y == 391, x > 1, y > x                       | 17 23
          x * y * z == 1001, x > 1, y > x, z > y           | 7 11 13
          x / y == -1000, x % y == -999, y > 0, y < 1001   | -1000999 1000
          x * x == 85070591730234615865843651857942052864.0 | -9223372036854775808
          """)
  void findsTheShortestValues(String atoms, String values) {
    Solution.Satisfiable found = satisfied(atoms);
    assertThat(
            found.model().keySet().stream()
                .sorted(Comparator.comparingInt(Term.Variable::id))
                .map(variable -> found.valueOf(variable).spelled())
                .collect(joining(" ")))
        .isEqualTo(values);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a * x > 1000, a < 0.01",
        "3 * a % 7 == 1",
        "a % b == 0.5, a > 10, b < 1",
        "a * a + b * b == 25, a > 0, b > a",
        "x * x + y * y == z * z, x > 10, y > x"
      })
  void prefersValuesThatAreShortToWrite(String atoms) {
    assertThat(satisfied(atoms).model().values())
        .allSatisfy(value -> assertThat(value.spelled()).hasSizeLessThan(8));
  }

  @Test
  void integersHaveSixtyFourBitsButProductsDoNot() {
    assertThat(solve("x * x > 85070591730234615865843651857942052864.0", Budget.standard()))
        .isInstanceOf(Solution.Unsatisfiable.class);
    assertThat(satisfied("x * 4 / 2 > 9223372036854775807").model()).hasSize(1);
  }

  @Test
  void onlyNegationIsTrueOfADivisionByZero() {
    assertThat(solve("x / y != 1, y == 0", Budget.standard()))
        .isInstanceOf(Solution.Unsatisfiable.class);
    assertThat(satisfied("! a / b == 1, ! a / b != 1").valueOf(Formulas.variable('b')).spelled())
        .isEqualTo("0");
    assertThat(satisfied("! x % 0 == y, ! x % 0 != y").model()).hasSize(2);
  }

  @Test
  void takesAllComparisonsOfNumbersAndNothingElse() {
    assertThat(Formulas.parse("x * y > a, ! x % y == 0")).allMatch(ArithmeticSolver::applies);
    Term string = new Term.Variable(0, Type.STRING);
    assertThat(List.of(Terms.equal(string, Value.of("1")), new Term.Variable(1, Type.BOOL)))
        .noneMatch(ArithmeticSolver::applies);
  }

  @ParameterizedTest
  @ValueSource(longs = {1_000_000, 4_000_000})
  void givesUpOnlyAfterAShareOfTheBudget(long steps) {
    Budget budget = Budget.of(steps, 1);
    assertThat(solve(OUT_OF_REACH, budget))
        .isEqualTo(
            new Solution.Unknown(
                "the budget ran out before the solver could tell whether"
                    + " $_0 * $_0 == 2 * $_1 * $_1 && $_0 > 0 can hold"));
    assertThat(budget.spent()).isBetween(steps / 10, steps / 5);
  }

  @Test
  void paysOnceForQuestionsThatDifferInTheNamesOfVariables() {
    Budget budget = Budget.standard();
    ArithmeticSolver solver = new ArithmeticSolver(budget);
    solver.solve(Formulas.parse("x * x == 4, x > 0"));
    long spent = budget.spent();
    assertThat(solver.solve(Formulas.parse("y * y == 4, y > 0")))
        .isEqualTo(new Solution.Satisfiable(Map.of(Formulas.variable('y'), Value.of(2))));
    assertThat(budget.spent()).isEqualTo(spent);
    assertThat(solver.solve(Formulas.parse("x > 0, x < 1")))
        .isInstanceOf(Solution.Unsatisfiable.class);
    assertThat(solver.solve(Formulas.parse("a > 0, a < 1")))
        .isInstanceOf(Solution.Satisfiable.class);
  }

  @Test
  void moreEffortSettlesMore() {
    String prime = "x * y == 397, x > 1, y > x";
    assertThat(solve(prime, Budget.standard().times(0.01))).isInstanceOf(Solution.Unknown.class);
    assertThat(solve(prime, Budget.standard())).isInstanceOf(Solution.Unsatisfiable.class);
  }

  @Test
  void stopsWhenTheWholeBudgetIsSpentAndOnCancellation() {
    Budget nearlySpent = Budget.of(1_000_000, 1);
    nearlySpent.spend(999_000);
    assertThatThrownBy(() -> solve(OUT_OF_REACH, nearlySpent))
        .isInstanceOf(LimitExceededException.class);
    AtomicInteger polls = new AtomicInteger();
    Budget cancelled = Budget.standard().cancelledBy(() -> polls.incrementAndGet() > 20);
    assertThatThrownBy(() -> solve(OUT_OF_REACH, cancelled))
        .isInstanceOf(CancellationException.class);
  }
}
