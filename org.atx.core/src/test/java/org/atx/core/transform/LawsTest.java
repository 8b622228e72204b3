package org.atx.core.transform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.decide.Decider;
import org.atx.core.decide.Difference;
import org.atx.core.decide.Relation;
import org.atx.core.decide.Verdict;
import org.atx.core.term.Letter;
import org.atx.core.testing.Clipped;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.Listable;
import org.atx.core.testing.NaiveModel;
import org.atx.core.testing.RandomOperation;
import org.atx.core.testing.RandomTransducers;
import org.atx.core.testing.RandomWords;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each operation obeys its law on seeded transducers, by the naive model and by the decider. */
class LawsTest {
  private static final Decider DECIDER = Decider.within(Budget.of(20_000, 1_000));

  /** Searches get a tenth of a budget before a proof may rest on reduce. */
  private static final Decider OF_EQUIVALENCE = Decider.within(Budget.of(200_000, 10_000));

  private static final int CLIP = 2;

  /**
   * The decider takes far longer than the model, so it sees only the first seeds, and what the
   * model cannot.
   */
  private static final int DECIDED_SEEDS = Integer.getInteger("decidedSeeds", 3);

  static Stream<Object[]> cases() {
    return RandomTransducers.cases(Integer.getInteger("seeds", 15));
  }

  private static List<List<Letter>> inputs(RandomTransducers kind) {
    return kind.words().inputs(kind.words() == RandomWords.TEXT ? 3 : 2);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachOperationObeysItsLaw(RandomTransducers kind, int seed) {
    for (RandomOperation operation : RandomOperation.values()) {
      check(operation, kind.make(seed), kind, seed);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void copiesOfStatesMergeOnlyWhereNothingChanges(RandomTransducers kind, int seed) {
    Transducer<Word> doubled = RandomOperation.doubled(kind.make(seed), seed);
    check(RandomOperation.REDUCE, doubled, kind, seed);
    check(RandomOperation.MERGE_EQUIVALENT_STATES, doubled, kind, seed);
  }

  private static void check(
      RandomOperation operation, Transducer<Word> before, RandomTransducers kind, int seed) {
    Transducer<Word> after = operation.apply(before, kind.words(), seed);
    String what =
        operation + " of\n" + Fixtures.describe(before) + "\nis\n" + Fixtures.describe(after);
    if (Listable.isListable(after)) {
      NaiveModel ours =
          new NaiveModel(
              before, kind.plain() && operation.law() == Relation.EQUIVALENT ? 20 : CLIP);
      NaiveModel theirs =
          new NaiveModel(after, kind.plain() && operation.law() == Relation.EQUIVALENT ? 20 : CLIP);
      assertThat(
              inputs(kind).stream()
                  .filter(input -> !ours.relates(operation.law(), theirs, input))
                  .findFirst())
          .as(what)
          .isEmpty();
    }
    boolean promisesProof =
        operation == RandomOperation.ELIMINATE || operation == RandomOperation.REDUCE;
    if (seed < DECIDED_SEEDS || !Listable.isListable(after)) {
      Verdict<Difference<Word>> verdict =
          (operation.law() == Relation.EQUIVALENT ? OF_EQUIVALENCE : DECIDER)
              .compare(before, operation.law(), after);
      assertThat(verdict.counterexample().map(Difference::input)).as(what).isEmpty();
      if (promisesProof) {
        assertThat(verdict).as(what).isInstanceOf(Verdict.Yes.class);
      }
    }
    if (promisesProof) {
      assertThat(after.transitions()).as(what).noneMatch(Transition::isEpsilon);
      Transducer<Word> eliminated = Operations.eliminate(before, Budget.standard());
      assertThat(after.states()).as(what).hasSizeLessThanOrEqualTo(eliminated.states().size());
      assertThat(after.transitions())
          .as(what)
          .hasSizeLessThanOrEqualTo(eliminated.transitions().size());
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void observationsOfUnionAreTheUnions(RandomTransducers kind, int seed) {
    List<Transducer<Word>> operands =
        List.of(kind.make(seed), kind.variant(seed), kind.make(seed + 1000));
    NaiveModel union = new NaiveModel(Operations.union(operands, Budget.standard()), CLIP);
    List<NaiveModel> parts =
        operands.stream().map(operand -> new NaiveModel(operand, CLIP)).toList();
    for (List<Letter> input : inputs(kind)) {
      assertThat(sightings(union, input).collect(Collectors.toSet()))
          .isEqualTo(
              parts.stream().flatMap(part -> sightings(part, input)).collect(Collectors.toSet()));
    }
  }

  private static Stream<List<Object>> sightings(NaiveModel model, List<Letter> input) {
    List<Map<NaiveModel.View, Clipped>> trace = model.trace(input);
    return IntStream.range(0, trace.size())
        .boxed()
        .flatMap(
            position ->
                trace.get(position).entrySet().stream()
                    .map(
                        seen ->
                            List.of(
                                position,
                                seen.getValue(),
                                seen.getKey().isAccepting(),
                                seen.getKey().isAccepting()
                                    ? seen.getKey().state().concerns()
                                    : List.of())));
  }
}
