package org.atx.core.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.core.internal.solve.Phrases.B;
import static org.atx.core.internal.solve.Phrases.D;
import static org.atx.core.internal.solve.Phrases.P;
import static org.atx.core.internal.solve.Phrases.Q;
import static org.atx.core.internal.solve.Phrases.S;
import static org.atx.core.internal.solve.Phrases.T;
import static org.atx.core.internal.solve.Phrases.U;
import static org.atx.core.internal.solve.Phrases.X;
import static org.atx.core.internal.solve.Phrases.Y;
import static org.atx.core.internal.solve.Phrases.Z;
import static org.atx.core.internal.solve.Phrases.hex;
import static org.atx.core.internal.solve.Phrases.linear;
import static org.atx.core.internal.solve.Phrases.lower;
import static org.atx.core.internal.solve.Phrases.matches;
import static org.atx.core.internal.solve.Phrases.text;
import static org.atx.core.internal.solve.Phrases.upper;
import static org.atx.core.internal.solve.Phrases.within;
import static org.atx.core.term.Terms.equal;
import static org.atx.core.term.Terms.not;
import static org.atx.core.testing.RandomWords.pick;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Normalizer;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.junit.jupiter.api.Test;

/** Compares the solver with brute force, on random conditions that join strings. */
class WordPropertiesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 60);

  /** The values to try for a variable, and the condition that allows just those. */
  private record Domain(Term.Variable variable, List<Value> values, Term bound) {}

  private static Domain strings(Term.Variable variable, String letters, int length) {
    List<String> words = new ArrayList<>(List.of(""));
    for (int i = 0; words.get(i).length() < length; i++) {
      for (char letter : letters.toCharArray()) {
        words.add(words.get(i) + letter);
      }
    }
    return new Domain(
        variable,
        words.stream().map(Value::of).toList(),
        matches(variable, "[" + letters + "]{0," + length + "}"));
  }

  private static Domain letters(Term.Variable variable, String letters) {
    return new Domain(
        variable,
        letters.chars().mapToObj(Character::toString).map(Value::of).toList(),
        matches(variable, "[" + letters + "]"));
  }

  private static Domain integers(Term.Variable variable, int least, int most) {
    return new Domain(
        variable,
        IntStream.rangeClosed(least, most).mapToObj(Value::of).toList(),
        within(variable, least, most));
  }

  private static Term word(Random random, List<Object> pieces) {
    return text(Stream.generate(() -> pick(random, pieces)).limit(1 + random.nextInt(3)).toArray());
  }

  private static Term atom(Random random, List<Object> pieces, List<String> regexes) {
    Term atom =
        random.nextInt(3) == 0
            ? matches(word(random, pieces), pick(random, regexes))
            : equal(word(random, pieces), word(random, pieces));
    return random.nextInt(5) < 2 ? not(atom) : atom;
  }

  private static List<Term> atoms(Random random, List<Object> pieces, List<String> regexes) {
    return Stream.generate(() -> atom(random, pieces, regexes))
        .filter(atom -> !(Normalizer.normalize(atom) instanceof Value))
        .limit(1 + random.nextInt(3))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @Test
  void onStringsLettersAndTruthValues() {
    List<Object> pieces = List.of(S, S, T, T, U, P, Q, "a", "b", "ab");
    List<String> regexes =
        List.of("a*", "(ab)*", ".*b", "b.*a", "(..)*", "a*b*", ".*aa.*", ".*\\bb");
    check(
        List.of(
            strings(S, "ab", 3),
            strings(T, "ab", 2),
            strings(U, "ab", 1),
            letters(P, "ab"),
            letters(Q, "abc")),
        random -> atoms(random, pieces, regexes));
    Domain truth = new Domain(B, List.of(Value.FALSE, Value.TRUE), Value.TRUE);
    check(
        List.of(truth, strings(S, "eu", 2), strings(T, "tr", 2), letters(P, "tfe")),
        random ->
            atoms(
                random, List.of(B, B, S, T, P, "e", "tr", "als"), List.of(".*ue", ".{5}", "f.*")));
  }

  /** No string stands more than twice in the equation, so there are only so many cases. */
  @Test
  void onQuadraticEquationsOfAnyLength() {
    List<String> regexes = List.of("a*", "(ab)*", "(ba)*b", "a*b*", "[ab]*", "(aa)+", "[ab]*b");
    List<Domain> domains = List.of(strings(S, "ab", 4), strings(T, "ab", 3), strings(U, "ab", 2));
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      List<Object> pieces = new ArrayList<>(List.of(S, S, T, T, U, U, "a", "a", "b", "ab"));
      Collections.shuffle(pieces, random);
      int size = 4 + random.nextInt(pieces.size() - 3);
      Term same =
          equal(
              text(pieces.subList(0, size / 2).toArray()),
              text(pieces.subList(size / 2, size).toArray()));
      List<Term> goal = new ArrayList<>(List.of(random.nextInt(3) == 0 ? not(same) : same));
      domains.forEach(domain -> goal.add(matches(domain.variable, pick(random, regexes))));
      assertThat(solve(goal, hasModel(goal, domains), Budget.standard()))
          .as(print(goal))
          .isNotInstanceOf(Solution.Unknown.class);
    }
  }

  @Test
  void onIntegers() {
    List<Object> pieces = List.of(X, X, Y, Y, S, P, "0", "1", "-", ",");
    List<String> regexes = List.of("\\d*", ".*1", "-.*", "(..)*", ".*0.*", "1\\d,?", "[^2]*");
    check(
        List.of(
            integers(X, -11, 12), integers(Y, -20, 111), strings(S, "1-", 1), letters(P, "01,")),
        random -> {
          List<Term> atoms = atoms(random, pieces, regexes);
          if (random.nextBoolean()) {
            atoms.add(
                Terms.compare(
                    Y,
                    pick(
                        random,
                        List.of(
                            Term.Relation.EQUAL,
                            Term.Relation.EQUAL,
                            Term.Relation.LESS,
                            Term.Relation.NOT_EQUAL)),
                    linear(
                        pick(random, List.of(1, 10, -1, 11)),
                        X,
                        pick(random, List.of(0, 0, 1, 10, 100)))));
          }
          return atoms;
        });
  }

  /** Narrow ranges around the places where a numeral changes its sign or its length. */
  @Test
  void onIntegersAtTheEdges() {
    List<Object> pieces = List.of(X, X, Y, Y, Z, S, T, upper(S), "0", "9", "-");
    List<String> regexes = List.of("-?\\d", ".*0", "-.*-.*", "(..)*", "-1.+");
    for (int edge : List.of(-100, -10, 0, 10)) {
      check(
          List.of(
              integers(X, edge, edge + 1),
              integers(Y, 10 * edge - 1, 10 * edge),
              integers(Z, -1, 0),
              strings(S, "01-", 2),
              strings(T, "09", 2)),
          random -> atoms(random, pieces, regexes));
    }
  }

  @Test
  void onDecimals() {
    List<Value> values =
        IntStream.rangeClosed(-15, 25)
            .mapToObj(tenths -> Value.of(BigDecimal.valueOf(tenths, 1)))
            .toList();
    Term bound =
        Terms.all(List.of(within(linear(10, D, 0), -15, 25), matches(text(D), "-?\\d(\\.\\d)?")));
    check(
        List.of(new Domain(D, values, bound), integers(X, -2, 12), strings(S, "1.", 2)),
        random ->
            atoms(
                random,
                List.of(D, D, X, X, S, ".", "0", "1", "-"),
                List.of(".*\\.1.*", "\\d*", "-0.*")));
  }

  @Test
  void onBuiltInWords() {
    List<Object> pieces =
        List.of(S, T, P, upper(S), upper(T), lower(S), upper(P), lower(upper(T)), "S", "s", "a");
    check(
        List.of(strings(S, "sSß", 2), strings(T, "aSß", 2), letters(P, "aAßſ")),
        random -> atoms(random, pieces, List.of("[A-Z]*", ".*SS", "(..)*", "s.*")));
    List<Object> numbers =
        List.of(S, P, hex(S, 2), hex(P, 1), hex(Q, 1), hex(Q, 3), upper(hex(P, 2)), "0", "6", "a");
    check(
        List.of(strings(S, "6aj", 2), letters(P, "\n6ajš"), letters(Q, "\u0006\naj\u06a6")),
        random -> atoms(random, numbers, List.of("6.*", "(..)*", "0?6a.*", "[0-9a-f]{3}")));
  }

  /** Within the bounds the answer must be exact. Without them a model must still be found. */
  private static void check(List<Domain> domains, Function<Random, List<Term>> goals) {
    int satisfiable = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      List<Term> goal = goals.apply(new Random(31L * seed * seed + seed));
      boolean expected = hasModel(goal, domains);
      List<Term> bounded =
          Stream.concat(goal.stream(), domains.stream().map(Domain::bound)).toList();
      assertThat(solve(bounded, expected, Budget.standard()))
          .as(print(bounded))
          .isInstanceOf(expected ? Solution.Satisfiable.class : Solution.Unsatisfiable.class);
      solve(goal, expected, Budget.standard().times(0.2));
      satisfiable += expected ? 1 : 0;
    }
    assertThat(satisfiable).isBetween(SEEDS / 10, SEEDS * 9 / 10);
  }

  private static Solution solve(List<Term> goal, boolean hasModel, Budget budget) {
    Solution solution = new Solver(budget).solve(goal);
    if (hasModel) {
      assertThat(solution).as(print(goal)).isInstanceOf(Solution.Satisfiable.class);
    }
    if (solution instanceof Solution.Satisfiable found) {
      assertThat(ConditionAlgebra.holds(Terms.all(goal), found.model())).as(print(goal)).isTrue();
    }
    return solution;
  }

  private static boolean hasModel(List<Term> goal, List<Domain> domains) {
    Term condition = Terms.all(goal);
    if (condition instanceof Value) {
      return condition.equals(Value.TRUE);
    }
    Domain first = domains.get(0);
    return first.values.stream()
        .map(value -> ConditionAlgebra.substitute(condition, Map.of(first.variable, value)))
        .distinct()
        .anyMatch(rest -> hasModel(List.of(rest), domains.subList(1, domains.size())));
  }

  private static String print(List<Term> goal) {
    return Syntax.print(Terms.all(goal));
  }
}
