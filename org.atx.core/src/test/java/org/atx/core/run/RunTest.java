package org.atx.core.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.core.testing.Fixtures.IT;
import static org.atx.core.testing.Fixtures.letters;
import static org.atx.core.testing.Fixtures.oneState;
import static org.atx.core.testing.Fixtures.printed;
import static org.atx.core.testing.Fixtures.replacing;
import static org.atx.core.testing.Fixtures.spelled;
import static org.atx.core.testing.Fixtures.textBuilder;
import static org.atx.core.word.Words.capture;
import static org.atx.core.word.Words.concat;
import static org.atx.core.word.Words.parameter;
import static org.atx.core.word.Words.plus;
import static org.atx.core.word.Words.star;
import static org.atx.core.word.Words.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.atx.core.term.Builtin;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.testing.RandomWords;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;

class RunTest {
  private static final int LONG = 200_000;

  @Test
  void onlyEndMatchesTheEnd() {
    for (Word pattern :
        List.of(
            Word.ANY,
            letters("[^a]"),
            Words.not(text("a")),
            Words.not(text("ab")),
            parameter("x"))) {
      assertThat(printed(oneState(state -> state.on(pattern).emit(text("x"))), ""))
          .isEqualTo("\"\"");
    }
    assertThat(printed(oneState(state -> state.otherwise().emit(text("x"))), "")).isEqualTo("\"\"");
    assertThat(printed(oneState(state -> state.on(Word.END).emit(text("x"))), ""))
        .isEqualTo("\"x\"");
  }

  @Test
  void takeLeavesTheEndToItsTarget() {
    Transducer<Word> transducer =
        oneState(
            state -> {
              state.take(concat(text("ab"), Word.END)).emit(IT);
              state.on(Word.END).emit(text("!"));
            });
    assertThat(printed(transducer, "ab")).isEqualTo("\"ab!\"");
  }

  @Test
  void capturesComeFromTheLongestMatchAndAreGreedy() {
    Word digits = letters("[0-9]");
    Word pattern = concat(capture(plus(digits), "a"), capture(plus(digits), "b"));
    assertThat(
            printed(
                replacing(pattern, concat(parameter("b"), text("-"), parameter("a"))), "x1234y5"))
        .isEqualTo("\"x4-123y5\"");
  }

  @Test
  void textIsCodePoints() {
    Word hex = concat(Words.insert(Terms.call(new Builtin.Hex(4), Term.IT)), text(";"));
    assertThat(printed(replacing(letters("[^a]"), hex), "a😀é")).isEqualTo("\"a1f600;00e9;\"");
  }

  @Test
  void stuckRunSaysWhereAndWhatItExpected() {
    RunResult<Word> result = Runner.of(oneState(state -> state.on(text("a")))).run("aaba");
    Stuck stuck = result.stuck().orElseThrow();
    assertThat(stuck.position()).isEqualTo(3);
    assertThat(stuck.letter()).contains(Letter.of('b'));
    assertThat(stuck.states()).extracting(State::name).containsExactly("q");
    assertThat(stuck.expected()).containsExactly(text("a"));
    assertThat(result.states()).isEmpty();
  }

  @Test
  void concernIsReportedEachTimeItsStateBecomesActive() {
    TransducerBuilder<Word, Word> builder = textBuilder().stuttering();
    builder.state("fine").on(Words.union(text("!"), Word.END)).to(builder.state("bad"));
    builder.state("bad").accepting().concern("Bad").on(text(".")).to(builder.state("fine"));
    assertThat(Runner.of(builder.build()).run("a!!a.!.").concerns())
        .extracting(ConcernReport::position)
        .containsExactly(2L, 6L, 8L);
  }

  @Test
  void outputIsStreamedAsSoonAsItIsCertain() {
    StringBuilder streamed = new StringBuilder();
    TransducerBuilder<Word, Word> builder = textBuilder();
    builder.state("q").on(text("a")).emit(text("xy")).to(builder.state("one"));
    builder.state("q").on(text("a")).emit(text("xz")).to(builder.state("other"));
    builder.state("one").on(text("bc")).emit(text("!")).to(builder.trap());
    Run<Word> run =
        Runner.of(builder.build())
            .streamingTo(word -> streamed.append(spelled(((Word.Literal) word).letters())))
            .start();
    run.feed(Letter.of('a'));
    run.feed(Letter.of('b'));
    assertThat(streamed).hasToString("x");
    assertThat(run.position()).isEqualTo(1);
    run.feed(Letter.of('c'));
    assertThat(streamed).hasToString("xy!");
  }

  @Test
  void stepsTellWhatFiredAndWhatItEmitted() {
    List<Step<Word>> steps = new ArrayList<>();
    Runner.of(replacing(text("ab"), text("X"))).onStep(steps::add).run("abc");
    assertThat(steps)
        .extracting(step -> step.fired().stream().map(Step.Fired::output).toList())
        .containsExactly(
            List.of(Word.EMPTY),
            List.of(text("X")),
            List.of(Word.EMPTY),
            List.of(text("c")),
            List.of());
    assertThat(steps).extracting(step -> step.taking().size()).containsExactly(0, 1, 0, 0, 0);
  }

  @Test
  void unboundedLookaheadWithCapturesCopesWithLongInput() {
    Transducer<Word> transducer =
        oneState(
            state -> {
              state
                  .on(concat(star(text("a")), capture(letters("[bc]"), "last")))
                  .emit(parameter("last"));
              state.otherwise().emit(text("-"));
            });
    String input = "a".repeat(LONG) + "c" + "a".repeat(LONG);
    assertThat(Runner.of(transducer).run(input).output())
        .isEqualTo(text("c".repeat(LONG + 1) + "-".repeat(LONG)));
  }

  @Test
  void pathsThatEmitTheSameStayOneWord() {
    TransducerBuilder<Word, Word> builder = textBuilder();
    for (String from : List.of("p", "q")) {
      List.of("p", "q")
          .forEach(to -> builder.state(from).on(Word.ANY).emit(IT).to(builder.state(to)));
    }
    assertThat(Runner.of(builder.build()).run("ab".repeat(LONG)).output())
        .isEqualTo(text("ab".repeat(LONG)));
  }

  @Test
  void outputsThatJoinAtEveryStepStayShallow() {
    TransducerBuilder<Word, Word> builder = textBuilder();
    builder.state("early").on(Word.ANY).emit(text("x"));
    builder.state("early").on(Word.ANY).to(builder.state("late"));
    builder.state("late").accepting().on(Word.ANY).emit(text("y"));
    Word output = Runner.of(builder.build()).run("a".repeat(20_000)).acceptedOutput();
    assertThat(output.size()).isLessThan(2_000_000);
    assertThat(Words.parameters(output)).isEmpty();
  }

  @Test
  void oneTransducerServesManyThreads() {
    Transducer<Word> transducer =
        replacing(plus(letters("[0-9]")), concat(text("<"), IT, text(">")));
    assertThat(
            IntStream.range(0, 2000)
                .parallel()
                .filter(n -> printed(transducer, "n" + n + "é").equals("\"n<" + n + ">é\""))
                .count())
        .isEqualTo(2000);
  }

  @Test
  void refusesTheCheckpointOfAnotherTransducer() {
    Checkpoint<Word> saved = Runner.of(replacing(text("a"), Word.EMPTY)).start().checkpoint();
    assertThatThrownBy(() -> Runner.of(replacing(text("b"), Word.EMPTY)).resume(saved))
        .hasMessageStartingWith("this is no checkpoint of");
  }

  @Test
  void refusesLettersOfAnotherAlphabetAndLettersAfterTheEnd() {
    Run<Word> run = Runner.of(replacing(text("a"), Word.EMPTY)).start();
    assertThatThrownBy(() -> run.feed(RandomWords.Events.TICK.with()))
        .isInstanceOf(IllegalArgumentException.class);
    run.finish();
    assertThatThrownBy(() -> run.feed(Letter.of('a'))).isInstanceOf(IllegalStateException.class);
  }
}
