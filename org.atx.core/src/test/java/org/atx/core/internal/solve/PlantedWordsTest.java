package org.atx.core.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.junit.jupiter.api.Test;

/**
 * Hides a solution in random conditions, with values too large for brute force. The solver must
 * never deny that there is one, and must nearly always find one.
 */
class PlantedWordsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 200);
  private static final List<String> FRAGMENTS =
      List.of(
          "0", "0", "1", "10", "99", "12345", "-", "-", ".", ".5", "a", "ab", "SS", "61", "true");
  private static final List<String> REGEXES =
      List.of("\\d*", ".*0", "-.*", "(..)*", "[^.]*", ".?", "(ab)*", "1.*", "0*", ".{3,}");

  /** Conditions, and values that make them true. */
  private static final class Plant {
    final Random random;
    final Map<Term.Variable, Value> model = new LinkedHashMap<>();
    final List<Term> pieces = new ArrayList<>();
    final List<Term> goal = new ArrayList<>();

    Plant(int seed) {
      random = new Random(31L * seed * seed + seed);
      String text =
          Stream.generate(() -> pick(random, FRAGMENTS))
              .limit(1 + random.nextInt(4))
              .collect(Collectors.joining());
      goal.add(equal(cut(text), cut(text)));
      for (int i = random.nextInt(3); i > 0; i--) {
        state(
            random.nextBoolean() ? equal(word(), word()) : matches(word(), pick(random, REGEXES)));
      }
      List<Term.Variable> numbers = new ArrayList<>();
      model.forEach(
          (variable, value) -> {
            if (value instanceof Value.Int number) {
              describe(variable, number.value(), numbers);
            } else if (value instanceof Value.Decimal && random.nextBoolean()) {
              state(equal(linear(2, variable, 0), linear(2, value, 0)));
            } else if (random.nextBoolean()) {
              state(matches(text(variable), pick(random, REGEXES)));
            }
          });
    }

    private void describe(Term.Variable number, long value, List<Term.Variable> earlier) {
      if (!earlier.isEmpty() && random.nextBoolean()) {
        Term.Variable other = pick(random, earlier);
        long factor = pick(random, List.of(1, 10, -1));
        long offset =
            value - factor * ((Value.Int) Objects.requireNonNull(model.get(other))).value();
        state(equal(number, linear(factor, other, offset)));
      }
      if (random.nextInt(3) > 0) {
        state(within(number, value - random.nextInt(2), value + random.nextInt(2)));
      }
      earlier.add(number);
    }

    private void state(Term condition) {
      goal.add(ConditionAlgebra.holds(condition, model) ? condition : not(condition));
    }

    private Term word() {
      return text(pick(random, pieces), pick(random, pieces));
    }

    private Term cut(String text) {
      List<Term> parts = new ArrayList<>();
      for (int start = 0; start < text.length(); ) {
        int end = start + random.nextInt(text.length() - start + 1);
        parts.add(standIn(text.substring(start, end)));
        start = end;
      }
      pieces.addAll(parts);
      return Terms.concat(parts);
    }

    /** Some term that spells the text. */
    private Term standIn(String text) {
      List<Supplier<Term>> ways = new ArrayList<>();
      ways.add(() -> Value.of(text));
      ways.add(() -> variable(Type.STRING, Value.of(text)));
      if (text.length() == 1) {
        ways.add(() -> variable(Type.CODE_POINT, Value.of(text)));
      }
      boolean number =
          text.matches("-?[0-9]+(\\.[0-9]+)?")
              && Value.of(new BigDecimal(text)).spelled().equals(text);
      if (number && !text.contains(".") && text.length() < 18) {
        ways.addAll(
            Collections.nCopies(4, () -> variable(Type.INT, Value.of(Long.parseLong(text)))));
      }
      if (number) {
        ways.add(() -> variable(Type.DECIMAL, Value.of(new BigDecimal(text))));
      }
      switch (text) {
        case "true" -> ways.add(() -> variable(Type.BOOL, Value.TRUE));
        case "SS" -> ways.add(() -> upper(variable(Type.CODE_POINT, Value.of("ß"))));
        case "61" -> ways.add(() -> hex(variable(Type.STRING, Value.of("a")), 2));
        case "ab" -> ways.add(() -> lower(variable(Type.STRING, Value.of("Ab"))));
        default -> {}
      }
      return pick(random, ways).get();
    }

    /** A variable with this value, which may be in use already. */
    private Term variable(Type type, Value value) {
      Term.Variable variable = new Term.Variable(random.nextInt(model.size() + 1), type);
      if (!model.getOrDefault(variable, value).equals(value)) {
        variable = new Term.Variable(model.size(), type);
      }
      model.put(variable, value);
      return variable;
    }
  }

  @Test
  void findsWhatWasPlanted() {
    int found = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Plant plant = new Plant(seed);
      Term goal = Terms.all(plant.goal);
      assertThat(ConditionAlgebra.holds(goal, plant.model)).isTrue();
      Solution solution = new Solver(Budget.standard()).solve(plant.goal);
      assertThat(solution).as(Syntax.print(goal)).isNotInstanceOf(Solution.Unsatisfiable.class);
      if (solution instanceof Solution.Satisfiable satisfiable) {
        assertThat(ConditionAlgebra.holds(goal, satisfiable.model()))
            .as(Syntax.print(goal))
            .isTrue();
        found++;
      }
    }
    assertThat(found).isGreaterThanOrEqualTo(SEEDS * 98 / 100);
  }
}
