package org.atx.core.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.domain.Domains;
import org.atx.core.domain.RegularInput;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.testing.Clipped;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.NaiveMatcher;
import org.atx.core.testing.NaiveModel;
import org.atx.core.testing.RandomTransducers;
import org.atx.core.testing.RandomWords;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The engine against the naive model, on seeded random transducers. */
class RunModelTest {
  private static final int CLIP = 3;

  static Stream<Object[]> cases() {
    return RandomTransducers.cases(Integer.getInteger("seeds", 40));
  }

  private static List<List<Letter>> inputs(RandomWords words, int seed) {
    Random random = new Random(seed);
    return Stream.concat(
            words.inputs(2).stream(),
            IntStream.range(3, 10).mapToObj(length -> words.input(random, length)))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyTransducerStateIsTheModels(RandomTransducers kind, int seed) {
    Transducer<Word> transducer = kind.make(seed);
    NaiveModel model = new NaiveModel(transducer, kind.plain() ? 100 : CLIP);
    for (List<Letter> input : inputs(kind.words(), seed)) {
      List<Map<NaiveModel.View, Clipped>> expected = model.trace(input);
      String what = input + " on\n" + Fixtures.describe(transducer);
      assertThat(Runner.of(transducer).trace(input).stream().map(model::view).toList())
          .as(what)
          .isEqualTo(expected);
      assertThat(model.view(Runner.of(transducer).run(input).states()))
          .as(what)
          .isEqualTo(expected.get(input.size() + 1));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void boundValuesAreTheModelsAndCanBeBoundAgain(RandomTransducers kind, int seed) {
    Random random = new Random(new Random(seed).nextLong() + (kind.plain() ? 1 : 0));
    RegularInput domain = Domains.input(kind.words().alphabet());
    Word pattern = kind.words().pattern(random);
    for (List<Letter> input : kind.words().inputs(3)) {
      Optional<Bindings> bound = domain.bounded(pattern, input);
      assertThat(bound)
          .isEqualTo(
              NaiveMatcher.longest(pattern, input, 0)
                  .map(
                      match ->
                          match
                              .bindings()
                              .with(
                                  Term.IT.name(),
                                  Terms.captured(
                                      input.subList(0, Math.min(input.size(), match.end()))))));
      bound.ifPresent(
          values -> assertThat(domain.bounded(domain.bind(pattern, values), input)).isPresent());
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void whatIsStreamedAndWhatRemainsMakeTheWholeOutput(RandomTransducers kind, int seed) {
    Transducer<Word> transducer = kind.make(seed);
    List<Letter> input = kind.words().input(new Random(seed), 6);
    List<Word> streamed = new ArrayList<>();
    streamed.add(Runner.of(transducer).streamingTo(streamed::add).run(input).output());
    assertThat(Clipped.of(Words.concat(streamed), CLIP))
        .isEqualTo(Clipped.of(Runner.of(transducer).run(input).output(), CLIP));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void checkpointAfterEachLetterChangesNothing(RandomTransducers kind, int seed) {
    List<Transducer<Word>> transducers = new ArrayList<>(List.of(kind.make(seed)));
    if (kind.words() == RandomWords.EVENTS) {
      kind.keyed(seed).ifPresent(transducers::add);
    }
    for (Transducer<Word> transducer : transducers) {
      for (List<Letter> input : inputs(kind.words(), seed)) {
        List<Word> streamed = new ArrayList<>();
        List<ConcernReport> concerns = new ArrayList<>();
        Runner<Word> runner =
            Runner.of(transducer).streamingTo(streamed::add).onConcern(concerns::add);
        Run<Word> run = runner.start();
        for (Letter letter : input) {
          run.feed(letter);
          run = runner.resume(run.checkpoint());
        }
        RunResult<Word> result = run.finish();
        streamed.add(result.output());
        RunResult<Word> expected = Runner.of(transducer).run(input);
        String what = input + " on\n" + Fixtures.describe(transducer);
        if (!transducer.keying().isKeyed() || transducer.outputs().isPlain(expected.output())) {
          assertThat(Clipped.of(Words.concat(streamed), CLIP))
              .as(what)
              .isEqualTo(Clipped.of(expected.output(), CLIP));
        }
        assertThat(concerns).as(what).isEqualTo(expected.concerns());
        assertThat(result.isAccepted()).as(what).isEqualTo(expected.isAccepted());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void graphOfOnePathAndAbstractWordOfOneWordRunAsThatWord(RandomTransducers kind, int seed) {
    Transducer<Word> transducer = kind.make(seed);
    NaiveModel model = new NaiveModel(transducer, kind.plain() ? 100 : CLIP);
    List<Letter> input = kind.words().input(new Random(seed), 5);
    List<Map<NaiveModel.View, Clipped>> expected = model.trace(input);
    RootedGraph<Integer> path =
        new RootedGraph<>() {
          @Override
          public Integer root() {
            return 0;
          }

          @Override
          public List<Edge<Integer>> edges(Integer node) {
            return node < input.size() ? List.of(new Edge<>(input.get(node), node + 1)) : List.of();
          }
        };
    GraphRun<Integer, Word> run = GraphRun.of(transducer, path, Budget.standard());
    String what = input + " on\n" + Fixtures.describe(transducer);
    assertThat(model.view(run.atEnd())).as(what).isEqualTo(expected.get(input.size() + 1));
    for (int cut = 0; cut <= input.size(); cut++) {
      assertThat(model.view(run.at(cut))).as(what).isEqualTo(expected.get(cut));
      Word consumed = Words.literal(input.subList(0, cut));
      Word ahead = Words.literal(input.subList(cut, input.size()));
      assertThat(
              model.view(GraphRun.onAbstractWord(transducer, consumed, ahead, Budget.standard())))
          .as(what)
          .isEqualTo(expected.get(cut));
    }
  }
}
