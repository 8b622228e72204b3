package org.atx.core.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.core.term.Term.Operator.DIVIDE;
import static org.atx.core.term.Term.Operator.PLUS;
import static org.atx.core.term.Term.Operator.REMAINDER;
import static org.atx.core.term.Term.Operator.TIMES;
import static org.atx.core.term.Term.Relation.AT_LEAST;
import static org.atx.core.term.Term.Relation.AT_MOST;
import static org.atx.core.term.Term.Relation.GREATER;
import static org.atx.core.term.Term.Relation.LESS;
import static org.atx.core.term.Term.Relation.NOT_EQUAL;
import static org.atx.core.term.Terms.arithmetic;
import static org.atx.core.term.Terms.compare;
import static org.atx.core.term.Terms.equal;
import static org.atx.core.testing.RandomWords.pick;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Regex;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.junit.jupiter.api.Test;

class SolverTest {
  private static final Term.Variable X = new Term.Variable(0, Type.INT);
  private static final Term.Variable Y = new Term.Variable(1, Type.INT);
  private static final Term.Variable D = new Term.Variable(2, Type.DECIMAL);
  private static final Term.Variable S = new Term.Variable(3, Type.STRING);
  private static final Term.Variable T = new Term.Variable(4, Type.STRING);
  private static final Term.Variable B = new Term.Variable(5, Type.BOOL);
  private static final Term.Variable C = new Term.Variable(6, Type.BOOL);
  private static final List<Term.Variable> LETTERS =
      IntStream.range(10, 50).mapToObj(id -> new Term.Variable(id, Type.CODE_POINT)).toList();
  private static final Term.Variable P = LETTERS.get(0);
  private static final Term.Variable Q = LETTERS.get(1);

  private static Solution solve(Term... conditions) {
    return new Solver(Budget.standard()).solve(List.of(conditions));
  }

  private static Map<Term.Variable, Value> model(Term... conditions) {
    Solution solution = solve(conditions);
    assertThat(solution).isInstanceOf(Solution.Satisfiable.class);
    return ((Solution.Satisfiable) solution).model();
  }

  private static void refutes(Term... conditions) {
    assertThat(solve(conditions)).isInstanceOf(Solution.Unsatisfiable.class);
  }

  private static Value decimal(String digits) {
    return Value.of(new BigDecimal(digits));
  }

  private static Term matches(Term string, String regex) {
    return Terms.matches(string, Regex.parse(regex));
  }

  @Test
  void witnessesAreReadable() {
    assertThat(model(compare(X, GREATER, Value.of(7)))).containsEntry(X, Value.of(8));
    assertThat(model(compare(D, GREATER, decimal("0.25")), compare(D, LESS, decimal("0.5"))))
        .containsEntry(D, decimal("0.3"));
    assertThat(model(matches(S, "[^b]+\\d"))).containsEntry(S, Value.of("a0"));
    assertThat(model(compare(P, NOT_EQUAL, Value.of("a")))).containsEntry(P, Value.of("b"));
  }

  @Test
  void integersHaveSixtyFourBitsAndArithmeticDoesNotOverflow() {
    refutes(compare(X, GREATER, Value.of(Long.MAX_VALUE)));
    refutes(compare(X, GREATER, Y), equal(Y, Value.of(Long.MAX_VALUE)));
    assertThat(model(compare(arithmetic(X, PLUS, Value.of(1)), GREATER, Value.of(Long.MAX_VALUE))))
        .containsEntry(X, Value.of(Long.MAX_VALUE));
  }

  @Test
  void decidesLinearArithmetic() {
    refutes(
        equal(
            arithmetic(X, TIMES, Value.of(2)),
            arithmetic(arithmetic(Y, TIMES, Value.of(4)), PLUS, Value.of(1))));
    refutes(
        compare(X, LESS, Value.of(0)),
        compare(arithmetic(X, REMAINDER, Value.of(5)), GREATER, Value.of(0)));
    refutes(equal(arithmetic(X, DIVIDE, Value.of(0)), Y));
    refutes(equal(arithmetic(D, TIMES, Value.of(3)), Value.of(1)));
    refutes(compare(X, LESS, D), compare(D, LESS, Y), equal(Y, X));
    assertThat(
            model(
                equal(arithmetic(X, DIVIDE, Value.of(1000)), Value.of(-70)),
                equal(arithmetic(X, REMAINDER, Value.of(1000)), Value.of(-3))))
        .containsEntry(X, Value.of(-70_003));
    assertThat(model(equal(arithmetic(D, TIMES, Value.of(8)), Value.of(1))))
        .containsEntry(D, decimal("0.125"));
    assertThat(
            model(
                equal(arithmetic(D, TIMES, Value.of(3)), X),
                compare(D, GREATER, decimal("5000.1"))))
        .containsKeys(D, X);
  }

  @Test
  void saysUnknownWhereItCannotDecide() {
    Term twiceASquare = arithmetic(arithmetic(Y, TIMES, Y), TIMES, Value.of(2));
    assertThat(
            solve(equal(arithmetic(X, TIMES, X), twiceASquare), compare(X, GREATER, Value.of(0))))
        .isInstanceOf(Solution.Unknown.class);
  }

  @Test
  void decidesLongStringsOfLetters() {
    Term string = Terms.concat(LETTERS);
    assertThat(model(matches(string, ".*foo.*bar"))).hasSameSizeAs(LETTERS);
    refutes(matches(string, "(..)*."));
    refutes(matches(string, ".*foo.*bar"), compare(LETTERS.get(39), NOT_EQUAL, Value.of("r")));
  }

  @Test
  void decidesBuiltInWordsOfOneLetter() {
    assertThat(model(equal(Terms.call(Builtin.UPPER, P), Value.of("SS"))))
        .containsEntry(P, Value.of("ß"));
    refutes(equal(Terms.call(Builtin.UPPER, P), P), Terms.inClass(P, CodePointSet.range('a', 'z')));
  }

  @Test
  void decidesTemplates() {
    Term size = Terms.concat(List.of(Value.of("size "), X));
    assertThat(model(equal(size, Value.of("size 12345")))).containsEntry(X, Value.of(12_345));
    refutes(equal(size, Value.of("size 012")));
    refutes(equal(size, Terms.concat(List.of(Value.of("size "), Y))), compare(X, NOT_EQUAL, Y));
  }

  @Test
  void stopsAtTheBudgetAndOnCancellation() {
    List<Term> blowUp =
        List.of(matches(S, "[ab]*a[ab]{30}"), Terms.not(matches(S, "[ab]*a[ab]{30}|c")));
    assertThatThrownBy(() -> new Solver(Budget.of(50_000, 1_000)).solve(blowUp))
        .isInstanceOf(LimitExceededException.class);
    List<Term> cycle = List.of(compare(X, LESS, Y), compare(Y, LESS, X));
    Budget measured = Budget.standard();
    assertThat(new Solver(measured).solve(cycle)).isInstanceOf(Solution.Unsatisfiable.class);
    assertThatThrownBy(() -> new Solver(Budget.of(measured.spent() - 1, 1_000)).solve(cycle))
        .isInstanceOf(LimitExceededException.class);
    assertThatThrownBy(() -> new Solver(Budget.standard().cancelledBy(() -> true)).solve(cycle))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void agreesWithBruteForceOnNumbers() {
    List<Value> small = IntStream.rangeClosed(-20, 20).mapToObj(Value::of).toList();
    List<Term> bounds =
        Stream.of(X, Y)
            .flatMap(
                v ->
                    Stream.of(
                        compare(v, AT_LEAST, Value.of(-20)), compare(v, AT_MOST, Value.of(20))))
            .toList();
    agreesWithBruteForce(
        250,
        Map.of(X, small, Y, small),
        bounds,
        random ->
            compare(
                number(random, 2),
                pick(random, List.of(Term.Relation.values())),
                number(random, 1)));
  }

  private static Term number(Random random, int depth) {
    Term constant =
        random.nextInt(4) == 0
            ? Value.of(BigDecimal.valueOf(random.nextInt(41) - 20, 1))
            : Value.of(random.nextInt(13) - 6);
    if (depth == 0 || random.nextInt(3) == 0) {
      return pick(random, List.of(X, Y, constant));
    }
    Term.Operator operator = pick(random, List.of(Term.Operator.values()));
    return arithmetic(
        number(random, depth - 1),
        operator,
        operator == PLUS ? number(random, depth - 1) : constant);
  }

  @Test
  void agreesWithBruteForceOnStringsAndTruthValues() {
    List<Value> letters = Stream.of("a", "b", "c").map(Value::of).toList();
    List<Value> strings = Stream.of("", "a", "b", "aa", "ab", "ba", "bb").map(Value::of).toList();
    List<Value> truths = List.of(Value.TRUE, Value.FALSE);
    List<Term> bounds =
        List.of(
            matches(S, "[ab]{0,2}"),
            matches(T, "[ab]{0,2}"),
            matches(P, "[a-c]"),
            matches(Q, "[a-c]"));
    List<Term> terms =
        List.of(
            S,
            T,
            P,
            Q,
            Value.of("a"),
            Value.of("ab"),
            Value.of(""),
            Terms.concat(List.of(P, Q)),
            Terms.concat(List.of(Q, Value.of("b"))),
            Terms.concat(List.of(P, Q, P)),
            Terms.concat(List.of(Value.of("a"), S)));
    agreesWithBruteForce(
        300,
        Map.of(S, strings, T, strings, P, letters, Q, letters, B, truths, C, truths),
        bounds,
        random ->
            switch (random.nextInt(7)) {
              case 0 -> pick(random, List.of(B, C, equal(B, C), equal(B, equal(P, Q))));
              case 1, 2 ->
                  matches(
                      pick(random, terms),
                      pick(random, List.of("a*", ".b", "(ab|ba).?", "[^a]+", ".*c")));
              case 3 -> Terms.inClass(pick(random, terms), CodePointSet.range('b', 'c'));
              default -> equal(pick(random, terms), pick(random, terms));
            });
  }

  private static void agreesWithBruteForce(
      int rounds,
      Map<Term.Variable, List<Value>> domains,
      List<Term> bounds,
      Function<Random, Term> atoms) {
    List<Map<Term.Variable, Value>> models = List.of(Map.of());
    for (Map.Entry<Term.Variable, List<Value>> domain : domains.entrySet()) {
      models =
          models.stream()
              .flatMap(
                  model ->
                      domain.getValue().stream()
                          .map(
                              value -> {
                                Map<Term.Variable, Value> extended = new HashMap<>(model);
                                extended.put(domain.getKey(), value);
                                return extended;
                              }))
              .toList();
    }
    Random random = new Random(1);
    int satisfiable = 0;
    for (int round = 0; round < rounds; round++) {
      Term goal = Terms.all(Stream.generate(() -> formula(random, 2, atoms)).limit(3).toList());
      Solution solution = solve(goal, Terms.all(bounds));
      if (models.stream().anyMatch(model -> ConditionAlgebra.holds(goal, model))) {
        satisfiable++;
        assertThat(solution)
            .as(Syntax.print(goal))
            .isInstanceOfSatisfying(
                Solution.Satisfiable.class,
                found ->
                    assertThat(
                            ConditionAlgebra.holds(
                                Terms.all(List.of(goal, Terms.all(bounds))), found.model()))
                        .isTrue());
      } else {
        assertThat(solution).as(Syntax.print(goal)).isInstanceOf(Solution.Unsatisfiable.class);
      }
    }
    assertThat(satisfiable).isBetween(rounds / 10, rounds * 9 / 10);
  }

  private static Term formula(Random random, int depth, Function<Random, Term> atoms) {
    return switch (depth == 0 ? 3 : random.nextInt(5)) {
      case 0 -> Terms.not(formula(random, depth - 1, atoms));
      case 1 ->
          Terms.all(List.of(formula(random, depth - 1, atoms), formula(random, depth - 1, atoms)));
      case 2 ->
          Terms.some(List.of(formula(random, depth - 1, atoms), formula(random, depth - 1, atoms)));
      default -> atoms.apply(random);
    };
  }
}
