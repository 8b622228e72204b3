package org.atx.core.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.prover.comparison.ComparisonKind;
import org.atx.core.internal.prover.rational.RationalDeterminism;
import org.atx.core.internal.prover.rational.RationalUsage;
import org.atx.core.internal.prover.rational.ResultSearch;
import org.atx.core.internal.prover.rational.StepSearch;
import org.atx.core.internal.prover.usage.UsageSearch;
import org.atx.core.term.Letter;
import org.atx.core.testing.Clipped;
import org.atx.core.testing.CountedRules;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.NaiveModel;
import org.atx.core.testing.RandomTransducers;
import org.atx.core.testing.RandomWords;
import org.atx.core.testing.Rewording;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The decisions on the finite form, alone, agree with the naive model and give shortest witnesses.
 */
class RationalModelTest {
  private static final List<List<Letter>> INPUTS = RandomWords.TEXT.inputs(4);
  private static final int CLIP = 2000;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 60));
  }

  static IntStream fewSeeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 8));
  }

  /** Skips the test for what is not rational, but not for a budget that runs out. */
  private static <T> T ifRational(Supplier<T> decision) {
    try {
      return decision.get();
    } catch (LimitExceededException e) {
      assumeTrue(e.getMessage().startsWith("it needs"), e.getMessage());
      throw e;
    }
  }

  private static FiniteForm<Word> form(Transducer<Word> transducer) {
    return ifRational(() -> FiniteForm.of(transducer, Budget.standard()));
  }

  private static Optional<List<Letter>> compare(
      Transducer<Word> left,
      Relation relation,
      Transducer<Word> right,
      Predicate<List<Letter>> differs) {
    return relation == Relation.SAME_RESULT
        ? ResultSearch.counterexample(
            List.of(form(left)), List.of(form(right)), differs, Budget.standard())
        : StepSearch.counterexample(
            form(left),
            ComparisonKind.valueOf(relation.name()),
            form(right),
            differs,
            Budget.standard());
  }

  private static void assertShortest(
      Optional<List<Letter>> found, Predicate<List<Letter>> isWitness, String question) {
    assertThat(found.filter(isWitness.negate())).as(question).isEmpty();
    int length = found.map(List::size).orElse(Integer.MAX_VALUE);
    assertThat(INPUTS.stream().filter(input -> input.size() < length).filter(isWitness).findFirst())
        .as(question)
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void determinism(int seed) {
    Transducer<Word> transducer = new RandomTransducers(RandomWords.TEXT, false).make(seed);
    NaiveModel model = new NaiveModel(transducer, 0);
    assertShortest(
        RationalDeterminism.counterexample(form(transducer), Set.of(), false, Budget.standard()),
        input -> model.trace(input).stream().anyMatch(state -> state.size() > 1),
        Fixtures.describe(transducer));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void usageIsThatOfTheModelAndOfTheSearch(int seed) {
    Transducer<Word> transducer = new RandomTransducers(RandomWords.TEXT, seed % 2 == 0).make(seed);
    Set<Transition<?>> fired = RationalUsage.fired(form(transducer), Budget.standard());
    NaiveModel model = new NaiveModel(transducer, 0);
    Set<Transition<?>> seen = new HashSet<>();
    for (List<Letter> input : INPUTS) {
      List<Map<NaiveModel.View, Clipped>> trace = model.trace(input);
      for (int position = 0; position <= input.size(); position++) {
        for (NaiveModel.View view : trace.get(position).keySet()) {
          seen.addAll(
              view.taking().isEmpty() ? model.firing(view.state(), input, position) : List.of());
        }
      }
    }
    assertThat(fired.containsAll(seen)).as(Fixtures.describe(transducer)).isTrue();
    UsageSearch<Word> search = new UsageSearch<>(transducer);
    search.search(Budget.standard());
    assertThat(search.deadTransitions())
        .as(Fixtures.describe(transducer))
        .noneMatch(fired::contains);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void comparisons(int seed) {
    RandomTransducers kind = new RandomTransducers(RandomWords.TEXT, true);
    Transducer<Word> left = kind.make(seed);
    Transducer<Word> right = Rewording.of(kind.variant(seed), seed);
    NaiveModel ours = new NaiveModel(left, CLIP);
    NaiveModel theirs = new NaiveModel(right, CLIP);
    for (Relation relation : Relation.values()) {
      assertShortest(
          ifRational(
              () ->
                  compare(left, relation, right, input -> !ours.relates(relation, theirs, input))),
          input -> !ours.relates(relation, theirs, input),
          Verdicts.question(left, relation, right));
    }
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void countsUpTo100LeaveNothingUnknown(int seed) {
    CountedRules rules = new CountedRules(seed, CountedRules.Form.PLAIN);
    Transducer<Word> left = rules.make();
    Random random = new Random(seed);
    List<List<Letter>> inputs = Stream.generate(() -> rules.input(random)).limit(6).toList();
    for (CountedRules.Form form :
        List.of(
            CountedRules.Form.SPLIT, CountedRules.Form.OFF_BY_ONE, CountedRules.Form.REVERSED)) {
      Transducer<Word> right = new CountedRules(seed, form).make();
      NaiveModel ours = new NaiveModel(left, CLIP);
      NaiveModel theirs = new NaiveModel(right, CLIP);
      for (Relation relation : List.of(Relation.EQUIVALENT, Relation.SAME_RESULT)) {
        String question = Verdicts.question(left, relation, right);
        Verdict<Difference<Word>> verdict = Decider.standard().compare(left, relation, right);
        assertThat(verdict)
            .as(question)
            .isNotInstanceOf(form == CountedRules.Form.SPLIT ? Verdict.No.class : Void.class)
            .isNotInstanceOf(Verdict.Unknown.class);
        Verdicts.assertAgrees(
            verdict, input -> ours.relates(relation, theirs, input), inputs, question);
      }
    }
  }
}
