package org.atx.core.decide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.term.Letter;
import org.atx.core.testing.Clipped;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.NaiveModel;
import org.atx.core.testing.RandomTransducers;
import org.atx.core.testing.RandomWords;
import org.atx.core.testing.Rewording;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No yes and no no is wrong, on seeded random transducers. */
class DeciderModelTest {
  private static final Decider DECIDER = Decider.within(Budget.of(300_000, 5_000));

  static Stream<Object[]> cases() {
    return RandomTransducers.cases(Integer.getInteger("seeds", 25));
  }

  private static List<List<Letter>> inputs(RandomTransducers kind) {
    return kind.words().inputs(kind.words() == RandomWords.TEXT ? 4 : 3);
  }

  private static boolean splits(NaiveModel model, List<Letter> input) {
    return model.trace(input).stream().anyMatch(state -> state.size() > 1);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void determinismIsDecidedWithShortestWitness(RandomTransducers kind, int seed) {
    Transducer<Word> transducer = kind.make(seed);
    NaiveModel model = new NaiveModel(transducer, 0);
    Verdict<Nondeterminism<Word>> verdict = Decider.standard().determinism(transducer);
    Optional<List<Letter>> shortest =
        inputs(kind).stream().filter(input -> splits(model, input)).findFirst();
    if (verdict instanceof Verdict.No<Nondeterminism<Word>> no) {
      assertThat(splits(model, no.evidence().input())).isTrue();
      shortest.ifPresent(
          input -> assertThat(no.evidence().input()).hasSizeLessThanOrEqualTo(input.size()));
    } else {
      assertThat(shortest).as(Fixtures.describe(transducer)).isEmpty();
      assertThat(verdict).as(Fixtures.describe(transducer)).isInstanceOf(Verdict.Yes.class);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void comparisonsAreNeverWrong(RandomTransducers kind, int seed) {
    Transducer<Word> left = kind.make(seed);
    Transducer<Word> right = kind.variant(seed);
    for (Relation relation : Relation.values()) {
      String what = Verdicts.question(left, relation, right);
      Verdict<Difference<Word>> verdict = DECIDER.compare(left, relation, right);
      if (verdict instanceof Verdict.No<Difference<Word>> no) {
        assertThat(
                IntStream.of(2, 4, 7, 10, 14, 40)
                    .anyMatch(
                        clip ->
                            !new NaiveModel(left, clip)
                                .relates(
                                    relation, new NaiveModel(right, clip), no.evidence().input())))
            .as(what)
            .isTrue();
      } else if (verdict.isYes()) {
        NaiveModel ours = new NaiveModel(left, kind.plain() ? 40 : 3);
        NaiveModel theirs = new NaiveModel(right, kind.plain() ? 40 : 3);
        assertThat(inputs(kind)).as(what).allMatch(input -> ours.relates(relation, theirs, input));
      } else if (kind.plain()) {
        assertThat(((Verdict.Unknown<?>) verdict).reason())
            .as(what)
            .startsWith("it needs more than");
      }
    }
  }

  static IntStream fewSeeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 12));
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void patternsInOtherWordsChangeNoAnswer(int seed) {
    for (RandomWords words : RandomWords.values()) {
      RandomTransducers kind = new RandomTransducers(words, true);
      Transducer<Word> left = kind.make(seed);
      Transducer<Word> right = Rewording.of(kind.variant(seed), seed);
      for (Relation relation : List.of(Relation.EQUIVALENT, Relation.SAME_RESULT)) {
        Verdicts.assertNotWrong(
            DECIDER.compare(left, relation, right), left, relation, right, inputs(kind));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void whatIsCalledUnusedIsNeverUsed(RandomTransducers kind, int seed) {
    Transducer<Word> transducer = kind.make(seed);
    Usage<Word> usage = DECIDER.usage(transducer);
    NaiveModel model = new NaiveModel(transducer, 0);
    Set<Object> used = new HashSet<>();
    for (List<Letter> input : inputs(kind)) {
      List<Map<NaiveModel.View, Clipped>> trace = model.trace(input);
      for (int position = 0; position < trace.size(); position++) {
        for (NaiveModel.View view : trace.get(position).keySet()) {
          used.add(view.state());
          used.addAll(
              view.taking().isEmpty() && position <= input.size()
                  ? model.firing(view.state(), input, position)
                  : List.of());
        }
      }
    }
    assertThat(usage.unreachableStates())
        .as(Fixtures.describe(transducer))
        .noneMatch(used::contains);
    assertThat(usage.deadTransitions()).as(Fixtures.describe(transducer)).noneMatch(used::contains);
  }
}
