package org.atx.core.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.core.testing.Fixtures.oneState;
import static org.atx.core.testing.Fixtures.textBuilder;
import static org.atx.core.word.Words.text;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.prover.comparison.StructuralEquivalence;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.Listable;
import org.atx.core.testing.NaiveModel;
import org.atx.core.testing.OverlappingTakes;
import org.atx.core.testing.RandomWords;
import org.atx.core.transducer.InvalidTransducerException;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.Trigger;
import org.atx.core.transform.Operations;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The proofs that need no search, and so end for any patterns. */
class StructuralEquivalenceTest {
  private static final Decider DECIDER = Decider.within(Budget.of(100_000, 5_000));

  static Stream<Object[]> cases() {
    return Stream.of(RandomWords.values())
        .flatMap(
            words ->
                IntStream.range(0, Integer.getInteger("seeds", 15))
                    .mapToObj(seed -> new Object[] {words, seed}));
  }

  private static boolean areAlike(Transducer<Word> left, Transducer<Word> right) {
    return StructuralEquivalence.holds(
        Decider.pair(left, Relation.EQUIVALENT, right), Budget.standard());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aTransducerIsProvedEquivalentToItsOwnResults(RandomWords words, int seed) {
    Transducer<Word> written = OverlappingTakes.make(words, seed);
    Transducer<Word> reduced = Operations.reduce(written, Budget.standard());
    Transducer<Word> eliminated = Operations.eliminate(written, Budget.standard());
    for (Transducer<Word> result : List.of(reduced, eliminated)) {
      Verdict<Difference<Word>> verdict = DECIDER.compare(result, Relation.EQUIVALENT, written);
      assertThat(verdict).as(Fixtures.describe(written)).isInstanceOf(Verdict.Yes.class);
    }
    // The proof may rest on reduce, so the model has to vouch for that.
    if (Listable.isListable(reduced)) {
      NaiveModel ours = new NaiveModel(written, 3);
      NaiveModel theirs = new NaiveModel(reduced, 3);
      assertThat(words.inputs(3))
          .as(Fixtures.describe(written))
          .allMatch(input -> ours.relates(Relation.EQUIVALENT, theirs, input));
    }
  }

  /** Ways to write one pattern with an exception, of which only some mean the same. */
  private static Stream<Trigger> spellings(Word pattern, Word exception) {
    Word apart =
        Patterns.renamedApart(exception, new HashSet<>(Words.parameters(pattern)), List.of());
    return Stream.of(Trigger.Kind.ON, Trigger.Kind.TAKE)
        .flatMap(
            kind ->
                Stream.of(
                    new Trigger(kind, pattern, List.of()),
                    new Trigger(kind, pattern, List.of(exception)),
                    new Trigger(kind, Words.union(pattern, Word.END), List.of(apart)),
                    new Trigger(kind, Words.and(pattern, Words.not(exception)), List.of()),
                    new Trigger(kind, Words.and(pattern, Words.not(apart)), List.of()),
                    new Trigger(kind, Word.ANY, List.of(exception, pattern)),
                    new Trigger(kind, Words.not(exception), List.of(pattern))));
  }

  /** None where the two sides of an {@code and} must not share their parameter. */
  private static Optional<Transducer<Word>> marking(RandomWords words, Trigger trigger) {
    try {
      return Optional.of(
          oneState(
              words.alphabet(),
              Alphabet.TEXT,
              state -> {
                state.when(trigger).emit(Words.concat(text("<"), Fixtures.IT));
                state.on(Word.ANY).emit(text("-"));
              }));
    } catch (InvalidTransducerException sharedCapture) {
      return Optional.empty();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void triggersAreTakenForTheSameOnlyIfTheyAre(RandomWords words, int seed) {
    Random random = new Random(new Random(seed).nextLong());
    Word pattern = words.pattern(random);
    Word exception = random.nextInt(4) == 0 ? pattern : words.pattern(random);
    List<Transducer<Word>> transducers =
        spellings(pattern, exception).flatMap(trigger -> marking(words, trigger).stream()).toList();
    int alike = 0;
    for (int i = 0; i < transducers.size(); i++) {
      for (Transducer<Word> earlier : transducers.subList(0, i)) {
        if (areAlike(earlier, transducers.get(i))) {
          alike++;
          Verdicts.assertNotWrong(
              new Verdict.Yes<>(),
              earlier,
              Relation.EQUIVALENT,
              transducers.get(i),
              words.inputs(3));
          break;
        }
      }
    }
    assertThat(alike).isPositive();
  }

  @Test
  void aNegationSeesOnlyWhatEveryMatchBesideItBinds() {
    Word second = Words.concat(Word.ANY, Words.parameter("x"));
    Word exception = Words.concat(Words.parameter("x"), text("a"));
    Transducer<Word> sharing =
        marking(RandomWords.TEXT, Trigger.on(Words.and(second, Words.not(exception))))
            .orElseThrow();
    for (Trigger apart :
        List.of(
            Trigger.on(second).unless(List.of(exception)),
            Trigger.on(Words.and(Words.union(second, Word.END), Words.not(exception))))) {
      assertThat(
              DECIDER.compare(
                  sharing, Relation.EQUIVALENT, marking(RandomWords.TEXT, apart).orElseThrow()))
          .isInstanceOf(Verdict.No.class);
    }
  }

  @Test
  void takesThatAreObservedAsOneDifferFromTwo() {
    Word spelledOut = Words.and(text("ab"), Words.not(text("abc")));
    Trigger unless = Trigger.take(text("ab")).unless(List.of(text("abc")));
    Function<Trigger, Transducer<Word>> beside =
        second -> {
          TransducerBuilder<Word, Word> builder = textBuilder();
          builder.state("q").when(unless).emit(text("x"));
          builder.state("q").when(second).emit(text("y"));
          return builder.build();
        };
    assertThat(
            DECIDER.compare(
                beside.apply(unless), Relation.EQUIVALENT, beside.apply(Trigger.take(spelledOut))))
        .isInstanceOf(Verdict.No.class);
  }
}
