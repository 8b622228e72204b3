package org.atx.core.decide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.stream.Stream;
import org.atx.core.domain.Domains;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.testing.RandomWords;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Conditions that tie each letter to the one before it. */
class CountersTest {
  private static final Term M = Terms.parameter("m");
  private static final Term N = Terms.parameter("n");
  private static final int FAR = 10;

  private static Word get(Term value) {
    return Words.event(RandomWords.Events.GET, value);
  }

  private static Term plus(Term number, long step) {
    return Terms.arithmetic(number, Term.Operator.PLUS, Value.of(step));
  }

  /** It counts from 0 in steps, and has two runs after a number that passes a test. */
  private static Verdict<Nondeterminism<Word>> determinism(long step, Term test) {
    TransducerBuilder<Word, Word> builder =
        Transducer.builder("T", Domains.input(RandomWords.EVENTS.alphabet()), Domains.textOutput());
    builder
        .state("start")
        .on(Words.concat(get(Value.of(0)), get(Value.of(step))))
        .to(builder.state("counting"));
    builder
        .state("counting")
        .on(Words.where(Words.concat(get(M), get(N)), Terms.equal(N, plus(M, step))));
    builder.state("counting").on(Words.where(get(N), test)).to(builder.state("found"));
    return Decider.standard().determinism(builder.build());
  }

  static Stream<Object[]> cases() {
    return Stream.of(1, -1)
        .flatMap(
            step ->
                Stream.of(Term.Relation.EQUAL, Term.Relation.LESS, Term.Relation.AT_LEAST)
                    .flatMap(
                        relation ->
                            Stream.of(-FAR, FAR)
                                .map(bound -> new Object[] {step, relation, bound})));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aBoundIsReachedAtTheRightLetterOrNever(int step, Term.Relation relation, int bound) {
    Optional<Integer> position =
        Stream.iterate(1, steps -> steps <= 2 * FAR, steps -> steps + 1)
            .filter(steps -> relation.holds(Integer.compare(steps * step, bound)))
            .map(steps -> steps + 1)
            .findFirst();
    Verdict<Nondeterminism<Word>> verdict =
        determinism(step, Terms.compare(N, relation, Value.of(bound)));
    assertThat(verdict).isNotInstanceOf(Verdict.Unknown.class);
    assertThat(verdict.counterexample().map(Nondeterminism::position)).isEqualTo(position);
  }

  @Test
  void anEvenCounterStaysEven() {
    Term remainder = Terms.arithmetic(N, Term.Operator.REMAINDER, Value.of(2));
    assertThat(determinism(2, Terms.equal(remainder, Value.of(1)))).isInstanceOf(Verdict.Yes.class);
    assertThat(determinism(3, Terms.equal(remainder, Value.of(1)))).isInstanceOf(Verdict.No.class);
  }
}
