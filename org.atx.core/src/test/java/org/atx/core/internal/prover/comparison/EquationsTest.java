package org.atx.core.internal.prover.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.core.testing.Fixtures.letters;
import static org.atx.core.testing.RandomWords.pick;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.util.Numbering;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.RandomWords;
import org.junit.jupiter.api.Test;

/** The rules by which a search drops equations, or tries only some values in them. */
class EquationsTest {
  private static final Term.Variable X = new Term.Variable(0, Type.STRING);
  private static final Term.Variable Y = new Term.Variable(1, Type.STRING);
  private static final List<Term> PIECES = List.of(X, X, Y, Value.of("a"), Value.of("b"));
  private static final List<Value> VALUES =
      RandomWords.inputs(Letter.text("ab"), 3).stream()
          .map(Fixtures::spelled)
          .map(Value::of)
          .toList();

  private static List<OutputToken> tokens(List<Term> pieces) {
    return pieces.stream()
        .flatMap(piece -> OutputToken.Text.of(piece, Spelling.PLAIN).stream())
        .toList();
  }

  /** Sides with the same pieces have solutions far more often than others. */
  private static OutputEquation shuffled(Random random) {
    List<Term> left =
        Stream.generate(() -> pick(random, PIECES)).limit(2 + random.nextInt(3)).toList();
    List<Term> right = new ArrayList<>(left);
    Collections.shuffle(right, random);
    return new OutputEquation(tokens(left), tokens(right));
  }

  private static Set<List<Value>> solutions(
      Function<UnaryOperator<OutputEquation>, Boolean> holds) {
    Set<List<Value>> solutions = new HashSet<>();
    for (Value x : VALUES) {
      VALUES.stream()
          .filter(y -> holds.apply(equation -> equation.with(X, x).with(Y, y)))
          .forEach(y -> solutions.add(List.of(x, y)));
    }
    return solutions;
  }

  private static Set<List<Value>> solutions(OutputEquation equation) {
    return solutions(bind -> bind.apply(equation).left().equals(bind.apply(equation).right()));
  }

  @Test
  void whatFollowsFromPremisesHoldsWhereverTheyDo() {
    Random random = new Random(1);
    int followed = 0;
    for (int round = 0; round < 150; round++) {
      EquationBasis premises = EquationBasis.ofOneProof(Budget.standard()).get();
      Set<List<Value>> common = solutions(OutputEquation.SOLVED);
      for (int count = 0; count < 4; count++) {
        OutputEquation equation = shuffled(random);
        Set<List<Value>> own = solutions(equation);
        assertThat(solutions(equation.trimmed())).isEqualTo(own);
        if (!premises.add(equation) && !equation.left().equals(equation.right())) {
          followed++;
          assertThat(own).as(equation.toString()).containsAll(common);
        }
        common.retainAll(own);
      }
    }
    assertThat(followed).isGreaterThan(30);
  }

  @Test
  void polynomialsOfInversesAreZeroWhereTwoDelaysAgree() {
    Random random = new Random(2);
    Function<OutputEquation, OutputEquation> open =
        closed ->
            new OutputEquation(
                Stream.concat(closed.left().stream(), Stream.of(OutputToken.Future.LEFT)).toList(),
                Stream.concat(closed.right().stream(), Stream.of(OutputToken.Future.RIGHT))
                    .toList());
    for (int round = 0; round < 40; round++) {
      OutputEquation anchor = shuffled(random);
      OutputEquation other = shuffled(random);
      OutputEquation rest = open.apply(other).beyond(open.apply(anchor));
      Set<List<Value>> zeros =
          solutions(
              bind ->
                  WordPolynomial.of(
                          bind.apply(rest),
                          new WordPolynomial.Digits(),
                          new Numbering<>(),
                          Budget.standard())
                      .isZero());
      Set<List<Value>> both = solutions(other);
      both.retainAll(solutions(anchor));
      zeros.retainAll(solutions(anchor));
      assertThat(zeros).as(rest.toString()).isEqualTo(both);
    }
  }

  @Test
  void equationsThatHoldForTestLettersHoldForTheirClass() {
    List<Spelling> spellings =
        List.of(
            Spelling.PLAIN,
            Spelling.PLAIN.insideQuotes(),
            Spelling.PLAIN.inside(Builtin.UPPER),
            Spelling.PLAIN.inside(Builtin.LOWER),
            Spelling.PLAIN.inside(Builtin.UPPER).inside(Builtin.LOWER),
            Spelling.PLAIN.inside(new Builtin.Hex(2)),
            Spelling.PLAIN.inside(Builtin.UPPER).inside(new Builtin.Hex(3)));
    Random random = new Random(3);
    int held = 0;
    for (int round = 0; round < 400; round++) {
      int low = random.nextInt(0x140);
      CodePointSet letters = CodePointSet.range(low, low + random.nextInt(40));
      Spelling one = pick(random, spellings);
      Spelling other = pick(random, spellings);
      BinaryOperator<String> expected = random.nextBoolean() ? (a, b) -> b + a : (a, b) -> a + a;
      Predicate<String> holds =
          letter ->
              (one.apply(letter) + other.apply(letter))
                  .equals(expected.apply(one.apply(letter), other.apply(letter)));
      boolean tested =
          new TestLetters(Budget.standard())
              .of(List.of(one, other), letters).stream().allMatch(holds);
      held += tested && !one.equals(other) ? 1 : 0;
      assertThat(tested)
          .as("%s and %s on %s", one, other, letters)
          .isEqualTo(letters.stream().mapToObj(Character::toString).allMatch(holds));
    }
    assertThat(held).isGreaterThan(10);
  }
}
