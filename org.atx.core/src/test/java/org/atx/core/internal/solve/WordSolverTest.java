package org.atx.core.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.core.internal.solve.Phrases.B;
import static org.atx.core.internal.solve.Phrases.D;
import static org.atx.core.internal.solve.Phrases.P;
import static org.atx.core.internal.solve.Phrases.Q;
import static org.atx.core.internal.solve.Phrases.S;
import static org.atx.core.internal.solve.Phrases.T;
import static org.atx.core.internal.solve.Phrases.U;
import static org.atx.core.internal.solve.Phrases.V;
import static org.atx.core.internal.solve.Phrases.W;
import static org.atx.core.internal.solve.Phrases.X;
import static org.atx.core.internal.solve.Phrases.Y;
import static org.atx.core.internal.solve.Phrases.Z;
import static org.atx.core.internal.solve.Phrases.differ;
import static org.atx.core.internal.solve.Phrases.hex;
import static org.atx.core.internal.solve.Phrases.linear;
import static org.atx.core.internal.solve.Phrases.lower;
import static org.atx.core.internal.solve.Phrases.matches;
import static org.atx.core.internal.solve.Phrases.text;
import static org.atx.core.internal.solve.Phrases.upper;
import static org.atx.core.internal.solve.Phrases.within;
import static org.atx.core.term.Terms.equal;
import static org.atx.core.term.Terms.not;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.atx.core.Budget;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.junit.jupiter.api.Test;

class WordSolverTest {
  private static Solution solve(Budget budget, Term... conditions) {
    return new Solver(budget).solve(List.of(conditions));
  }

  private static Map<Term.Variable, Value> model(Term... conditions) {
    Solution solution = solve(Budget.standard(), conditions);
    assertThat(solution).isInstanceOf(Solution.Satisfiable.class);
    Map<Term.Variable, Value> model = ((Solution.Satisfiable) solution).model();
    assertThat(ConditionAlgebra.holds(Terms.all(List.of(conditions)), model)).isTrue();
    return model;
  }

  private static void refutes(Term... conditions) {
    assertThat(solve(Budget.standard(), conditions)).isInstanceOf(Solution.Unsatisfiable.class);
  }

  @Test
  void decidesEquations() {
    assertThat(model(equal(text(S, "a"), text("a", T)), matches(S, ".{3}b")))
        .containsEntry(T, Value.of("aaba"));
    refutes(equal(text(S, "a"), text("b", S)));
    refutes(equal(text(S, "ab", T), text(T, "ba", S)), matches(text(S, T), "(aa)*"));
    refutes(equal(text(S, S), text(T, "a", T)));
    assertThat(model(equal(text(B, S), text(P, "alsehood")))).containsEntry(B, Value.FALSE);
  }

  @Test
  void decidesDisequations() {
    refutes(differ(text(S, "a"), text("a", S)), matches(S, "a*"));
    refutes(differ(text(S, T), text(T, S)), matches(S, "(ab)*"), matches(T, "(abab)+"));
    model(differ(text(S, "a"), text("a", S)), matches(S, "a*|a{40}b"));
    Term dashless = matches(text(S, T, U, V), "[^-]*");
    refutes(equal(text(S, "-", T), text(U, "-", V)), dashless, differ(S, U));
    model(equal(text(S, "-", T), text(U, "-", V)), differ(S, U));
  }

  @Test
  void refutesOneEquationWhateverTheOthersDo() {
    refutes(differ(S, T), differ(text(S, "a"), text("a", S)), matches(S, "a*"));
  }

  @Test
  void knowsWhichWordsCommuteHoweverOftenTheyOccur() {
    model(differ(text(S, "a", T), text("a", S, "b")), matches(S, "a|aaab"), matches(T, "b"));
    refutes(differ(text(S, S, S, "a"), text("a", S, S, S)), matches(S, "a*"));
    refutes(
        differ(text(S, T, S, "ab"), text("ab", T, S, S)), matches(S, "(ab)*"), matches(T, "(ab)+"));
    refutes(differ(text(S, S, "a-", S, "a"), text("a", S, S, "-a", S)), matches(S, "a*"));
  }

  @Test
  void decidesMatchesOfJoinedStrings() {
    Term path = text(S, "/", T);
    Term directory = matches(S, "(/[a-z]+)+");
    Term file = matches(T, "[a-z]+\\.(txt|log)");
    assertThat(model(directory, file, matches(path, "/var/.*/.*g")))
        .containsEntry(S, Value.of("/var/a"))
        .containsEntry(T, Value.of("a.log"));
    refutes(directory, file, matches(path, ".*/\\.\\./.*"));
    refutes(directory, file, not(matches(path, "(/[^/]+){2,}")));
  }

  @Test
  void decidesSpelledIntegers() {
    Term tenfold = equal(Y, linear(10, X, 0));
    refutes(tenfold, differ(X, Value.of(0)), differ(text(X, "0"), text(Y)));
    assertThat(model(tenfold, differ(text(X, "0"), text(Y)))).containsEntry(X, Value.of(0));
    refutes(equal(Y, linear(1, X, 1000)), within(X, 100, 999), differ(text("1", X), text(Y)));
    refutes(equal(text(X, ",", Y), text(Z, ",", W)), differ(X, Z));
    refutes(equal(text(X, "-", Y), text(Z, "-", W)), differ(Y, W));
    model(equal(text(X, Y), text(Z, W)), differ(X, Z));
    model(equal(text(X), text(S, T)), within(X, 0, 0));
    assertThat(model(equal(text("port ", X), S), matches(S, ".* 80\\d\\d"), within(X, 8080, 9000)))
        .containsEntry(S, Value.of("port 8080"));
    refutes(
        tenfold, within(X, 1, 99), matches(S, "1*"), differ(text(X, "0", S, "1"), text(Y, "1", S)));
    refutes(equal(X, linear(1, Z, 0)), equal(Y, linear(1, W, 0)), differ(text(X, Y), text(Z, W)));
    refutes(matches(text(X), ".*5"), equal(X, linear(2, Y, 0)));
    refutes(
        equal(text(X, S), text(Y)),
        within(X, 0, Long.MAX_VALUE),
        Terms.compare(Y, Term.Relation.LESS, X));
    refutes(equal(text(X, S), text(Y)), within(X, 500, 599), within(Y, 6000, 49_999));
  }

  @Test
  void spelledIntegersHaveSixtyFourBits() {
    refutes(matches(text(X), "\\d{20}"));
    refutes(matches(text(X), "93\\d{17}"));
    assertThat(model(matches(text(X), "-?922337203685477580[89]")))
        .containsEntry(X, Value.of(Long.MIN_VALUE));
  }

  @Test
  void decidesSpelledDecimals() {
    refutes(matches(text(D), ".*\\..*0"));
    refutes(equal(text(D), text(X, ".", Y, "0")));
    assertThat(model(matches(text(D), "-0\\.0+7"), within(linear(1000, D, 0), -1, 0)))
        .containsEntry(D, Value.of(new BigDecimal("-0.0007")));
    refutes(equal(D, linear(1, X, 0)), differ(text(D, "!", S, X), text(X, "!", S, D)));
  }

  @Test
  void decidesBuiltInWordsOfStrings() {
    Term root = equal(lower(S), Value.of("root"));
    assertThat(model(root, matches(S, "[A-Z]o.*"))).containsEntry(S, Value.of("Root"));
    refutes(root, matches(S, ".*[0-9].*"));
    refutes(not(root), matches(S, "(?i)root"));
    assertThat(model(equal(upper(S), Value.of("STRASSE")), matches(S, "[^A-Z]{6}")))
        .containsEntry(S, Value.of("straße"));
    assertThat(model(equal(upper(hex(S, 4)), Value.of("00E920AC"))))
        .containsEntry(S, Value.of("é€"));
    refutes(matches(hex(S, 2), ".*g.*"));
    assertThat(model(equal(text(hex(P, 1), S), text(P, T)), matches(S, "x+"), matches(T, ".x+")))
        .containsEntry(P, Value.of("3"));
    refutes(
        differ(text(hex(P, 6), hex(Q, 4), S), text("00", hex(P, 4), "0", hex(Q, 3), S)),
        matches(text(P, Q), "[^\\x{1000}-\\x{10ffff}]*"));
    refutes(differ(upper(lower(S)), upper(S)), matches(S, "[ -~]*"));
    model(differ(upper(lower(S)), upper(S)));
    refutes(differ(lower(lower(S)), lower(S)));
    refutes(equal(hex(S, 6), hex(T, 6)), differ(S, T));
    model(equal(hex(S, 2), hex(T, 2)), differ(S, T));
    model(equal(upper(S), upper(T)), differ(lower(S), lower(T)));
    refutes(
        equal(upper(S), upper(T)),
        differ(text(upper(S), U, upper(T)), text(upper(T), U, upper(S))));
    refutes(differ(upper(text(S, "a", X)), text(upper(S), "A", X)));
  }

  @Test
  void comparesLongOutputs() {
    List<Term> facts = new ArrayList<>();
    List<Term> left = new ArrayList<>();
    List<Term> right = new ArrayList<>();
    for (int id = 100; id < 160; id += 5) {
      Term name = new Term.Variable(id, Type.STRING);
      Term padding = new Term.Variable(id + 1, Type.STRING);
      Term number = new Term.Variable(id + 2, Type.INT);
      Term tenfold = new Term.Variable(id + 3, Type.INT);
      facts.add(matches(name, "[a-z]+"));
      facts.add(matches(padding, " *"));
      facts.add(within(number, 1, 999));
      facts.add(equal(tenfold, linear(10, number, 0)));
      left.add(text(upper(name), padding, " =", number, "0;"));
      right.add(text(upper(name), " ", padding, "=", tenfold, ";"));
    }
    Term all = Terms.all(facts);
    model(all, equal(Terms.concat(left), Terms.concat(right)));
    refutes(all, differ(Terms.concat(left), Terms.concat(right)));
    model(
        Terms.all(facts.subList(0, facts.size() - 1)),
        differ(Terms.concat(left), Terms.concat(right)));
  }

  @Test
  void refutesAnyAtomWithItsNegation() {
    Term square = Terms.arithmetic(X, Term.Operator.TIMES, X);
    Term parameter = Terms.parameter("p");
    for (Term atom :
        List.of(
            equal(square, Terms.arithmetic(Y, Term.Operator.TIMES, Z)),
            Terms.compare(Terms.arithmetic(X, Term.Operator.DIVIDE, Y), Term.Relation.LESS, Z),
            equal(text(S, S, T, "a", S), text(T, U, T, "b", U, U)),
            equal(parameter, Value.of(1)),
            matches(text(parameter, S), "a+"))) {
      refutes(atom, not(atom));
    }
  }

  @Test
  void givesUpOnlyForLackOfBudget() {
    Term[] far = {equal(text(S, S, S), text(T, T)), matches(S, "(a{7})+"), matches(T, "(a{11})+")};
    Budget small = Budget.of(100_000, 100_000);
    assertThat(solve(small, far))
        .isInstanceOfSatisfying(
            Solution.Unknown.class,
            unknown -> assertThat(unknown.reason()).contains("budget ran out", "(a{11})+"));
    assertThat(small.spent()).isBetween(4_000L, 20_000L);
    assertThat(solve(Budget.standard().times(10), far)).isInstanceOf(Solution.Satisfiable.class);
  }

  @Test
  void paysOnceForAConditionUnderAnyNames() {
    Budget budget = Budget.standard();
    Solver solver = new Solver(budget);
    solver.solve(
        List.of(matches(text(X), ".*7"), equal(X, linear(1009, Y, 0)), within(Y, 500, 900)));
    long first = budget.spent();
    List<Term> renamed =
        List.of(matches(text(W), ".*7"), equal(W, linear(1009, X, 0)), within(X, 500, 900));
    assertThat(solver.solve(renamed))
        .isInstanceOfSatisfying(
            Solution.Satisfiable.class,
            found ->
                assertThat(ConditionAlgebra.holds(Terms.all(renamed), found.model())).isTrue());
    assertThat(budget.spent() - first).isLessThan(first / 2);
  }

  @Test
  void decidesSpelledIntegersWithinTheBudgetOfAWarning() {
    assertThat(
            solve(
                Budget.standard().times(0.1),
                equal(Y, linear(10, X, 0)),
                differ(X, Value.of(0)),
                differ(text(X, "0"), text(Y))))
        .isInstanceOf(Solution.Unsatisfiable.class);
  }

  @Test
  void triesEachValueInTheEnd() {
    Term cube =
        Terms.arithmetic(Terms.arithmetic(D, Term.Operator.TIMES, D), Term.Operator.TIMES, D);
    Term atom = equal(cube, Value.of(new BigDecimal("1.860867")));
    assertThat(Candidates.thorough(List.of(atom), Budget.standard()).tryAll())
        .isEqualTo(new Solution.Satisfiable(Map.of(D, Value.of(new BigDecimal("1.23")))));
  }
}
