package org.atx.core.decide;

import static org.atx.core.word.Words.concat;
import static org.atx.core.word.Words.text;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.Domains;
import org.atx.core.internal.automata.PlainWords;
import org.atx.core.internal.prover.comparison.Membership;
import org.atx.core.internal.prover.comparison.PendingArtifacts;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Value;
import org.atx.core.testing.Clipped;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.NaiveModel;
import org.atx.core.testing.RandomTransducers;
import org.atx.core.testing.Rewording;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded deterministic transducers that emit sets are compared as by the naive model. */
class SetModelTest {
  private static final Decider DECIDER = Decider.within(Budget.of(300_000, 5_000));
  private static final int CLIP = 400;

  static Stream<Object[]> cases() {
    return RandomTransducers.cases(Integer.getInteger("seeds", 15))
        .filter(arguments -> ((RandomTransducers) arguments[0]).plain());
  }

  /** An artifact for each piece of an output. Few are constants, so that they often repeat. */
  private static List<Term> artifacts(Word output) {
    return PlainWords.flatten(output).stream()
        .map(piece -> Words.terms(piece).stream().findFirst().orElse(Value.of("a")))
        .toList();
  }

  private static Transducer<Artifacts> withSets(Transducer<Word> transducer) {
    return Rewording.mapped(
        transducer, pattern -> pattern, Domains.set(), output -> Artifacts.of(artifacts(output)));
  }

  /** The model of a transducer that lists the artifacts in a text. */
  private static NaiveModel listing(Transducer<Word> transducer) {
    Function<Word, Word> listed =
        output ->
            concat(
                artifacts(output).stream()
                    .map(term -> concat(Words.insert(term), text(";")))
                    .toList());
    return new NaiveModel(
        Rewording.mapped(transducer, pattern -> pattern, Domains.textOutput(), listed), CLIP);
  }

  private static List<List<Object>> observations(
      NaiveModel model, Relation relation, List<Letter> input) {
    List<Map<NaiveModel.View, Clipped>> trace = model.trace(input);
    boolean resultOnly = relation == Relation.SAME_RESULT;
    return trace.stream()
        .skip(resultOnly ? trace.size() - 1 : 0)
        .map(
            states ->
                states.entrySet().stream()
                    .filter(state -> !resultOnly || state.getKey().isAccepting())
                    .<Object>map(
                        state ->
                            List.of(
                                set(state.getValue()),
                                resultOnly ? List.of() : status(state.getKey())))
                    .toList())
        .toList();
  }

  private static Set<String> set(Clipped listed) {
    return listed.words().stream()
        .flatMap(word -> Arrays.stream(Fixtures.spelled(word).split(";")))
        .filter(artifact -> !artifact.isEmpty())
        .collect(Collectors.toSet());
  }

  private static List<List<String>> status(NaiveModel.View view) {
    return view.isAccepting() ? List.of(view.state().concerns()) : List.of();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void comparisonsAreNeverWrong(RandomTransducers kind, int seed) {
    check(kind, seed, DECIDER::compare);
  }

  /** The model's inputs are short, so the window has to be shorter to be outgrown. */
  @ParameterizedTest
  @MethodSource("cases")
  void artifactsThatOutgrowTheWindowChangeNoAnswer(RandomTransducers kind, int seed) {
    check(
        kind,
        seed,
        (left, relation, right) ->
            Verdicts.proves(
                    left,
                    Budget.of(100_000, 2_000),
                    own ->
                        Membership.start(
                            Decider.pair(left, relation, right), new PendingArtifacts.Window(0)))
                ? new Verdict.Yes<>()
                : new Verdict.Unknown<>("not proved"));
  }

  private interface Method {
    Verdict<Difference<Artifacts>> compare(
        Transducer<Artifacts> left, Relation relation, Transducer<Artifacts> right);
  }

  private static void check(RandomTransducers kind, int seed, Method method) {
    Transducer<Word> left = kind.make(seed);
    Random random = new Random(new Random(seed).nextLong());
    // What is left out may be in the set already, or come later.
    Transducer<Word> thinned =
        Rewording.mapped(
            left,
            pattern -> pattern,
            left.outputs(),
            output -> random.nextInt(4) == 0 ? Word.EMPTY : output);
    NaiveModel ours = listing(left);
    for (Transducer<Word> right : List.of(thinned, Rewording.of(kind.variant(seed), seed))) {
      NaiveModel theirs = listing(right);
      for (Relation relation : List.of(Relation.EQUIVALENT, Relation.SAME_RESULT)) {
        Verdicts.assertAgrees(
            method.compare(withSets(left), relation, withSets(right)),
            input ->
                observations(ours, relation, input).equals(observations(theirs, relation, input)),
            kind.words().inputs(3),
            Verdicts.question(left, relation, right));
      }
    }
  }
}
