package org.atx.core.decide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.prover.comparison.Accumulation;
import org.atx.core.internal.prover.comparison.TransducerPair;
import org.atx.core.internal.prover.comparison.Unrolling;
import org.atx.core.internal.prover.search.RefinementLoop;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.NaiveModel;
import org.atx.core.testing.RandomOperation;
import org.atx.core.testing.RandomTransducers;
import org.atx.core.testing.Rewording;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The searches that a comparison comes to last, and so seldom, are each checked on their own. */
class SearchesModelTest {
  private static final Budget BUDGET = Budget.of(100_000, 2_000);

  static Stream<Object[]> cases() {
    return RandomTransducers.cases(Integer.getInteger("seeds", 10));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void unrollingIsNeverWrongAndSuspectsNothingInVain(RandomTransducers kind, int seed) {
    RandomTransducers plain = new RandomTransducers(kind.words(), true);
    // A merge gives several runs, and a choice of words where they meet.
    UnaryOperator<Transducer<Word>> forked =
        transducer ->
            kind.plain() ? transducer : RandomOperation.MERGE.apply(transducer, kind.words(), seed);
    Transducer<Word> left = forked.apply(plain.make(seed));
    Transducer<Word> right = forked.apply(Rewording.of(plain.variant(seed), seed));
    for (Relation relation : Relation.values()) {
      TransducerPair<Word> pair = Decider.pair(left, relation, right);
      Verdict<Difference<Word>> verdict =
          Decider.verdict(
              input -> Counterexamples.difference(pair, input, BUDGET),
              confirms ->
                  RefinementLoop.search(
                      Verdicts.about(left, confirms), BUDGET, own -> Unrolling.start(pair, own)));
      Verdicts.assertNotWrong(verdict, left, relation, right, kind.words().inputs(3));
      assertThat(verdict)
          .as(Verdicts.question(left, relation, right))
          .isNotEqualTo(new Verdict.Unknown<>(RefinementLoop.UNCONFIRMED.reason()));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void forgetfulAccumulationProvesNothingFalse(RandomTransducers kind, int seed) {
    Transducer<Word> left = kind.make(seed);
    Transducer<Word> right = kind.variant(seed);
    for (Relation relation : Relation.values()) {
      TransducerPair<Word> pair = Decider.pair(left, relation, right);
      if (Verdicts.proves(left, BUDGET, own -> Accumulation.start(pair, true, own))) {
        NaiveModel ours = new NaiveModel(left, 3);
        NaiveModel theirs = new NaiveModel(right, 3);
        assertThat(kind.words().inputs(3))
            .as(Verdicts.question(left, relation, right))
            .allMatch(input -> ours.relates(relation, theirs, input));
      }
    }
  }

  @Test
  void accumulationForgetsNoOutputThatIsMerelyIncluded() {
    Transducer<Word> narrow = Fixtures.replacing(Word.ANY, Words.text("x"));
    Transducer<Word> wide = Fixtures.replacing(Word.ANY, Words.optional(Words.text("x")));
    for (TransducerPair<Word> pair :
        List.of(
            Decider.pair(narrow, Relation.EQUIVALENT, wide),
            Decider.pair(wide, Relation.EQUIVALENT, narrow))) {
      assertThat(Verdicts.proves(narrow, BUDGET, own -> Accumulation.start(pair, true, own)))
          .isFalse();
    }
  }

  @Test
  void aChoiceMayComeALetterLater() {
    Function<Boolean, Transducer<Word>> choosing =
        early -> {
          TransducerBuilder<Word, Word> builder = Fixtures.textBuilder();
          StateBuilder<Word, Word> first = builder.state("first").accepting();
          StateBuilder<Word, Word> second = builder.state("second");
          for (Word choice : List.of(Words.text("x"), Words.text("y"))) {
            first.on(Words.text("a")).emit(early ? choice : Word.EMPTY).to(second);
            second.on(Words.text("b")).emit(early ? Word.EMPTY : choice).to(first);
          }
          return builder.build();
        };
    assertThat(
            Decider.within(BUDGET)
                .compare(choosing.apply(true), Relation.SAME_RESULT, choosing.apply(false)))
        .isInstanceOf(Verdict.Yes.class);
  }
}
