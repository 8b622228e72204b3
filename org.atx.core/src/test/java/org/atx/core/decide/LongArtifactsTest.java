package org.atx.core.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.core.testing.Fixtures.letters;
import static org.atx.core.word.Words.capture;
import static org.atx.core.word.Words.concat;
import static org.atx.core.word.Words.plus;
import static org.atx.core.word.Words.text;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.Domains;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.testing.Fixtures;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;

/** Sets that hold captures of any length. */
class LongArtifactsTest {
  private static final Artifacts IT = Artifacts.of(List.of(Term.IT));
  private static final Word LETTER = letters("[a-z]");

  private static Transducer<Artifacts> collecting(
      Consumer<TransducerBuilder<Word, Artifacts>> states) {
    TransducerBuilder<Word, Artifacts> builder =
        Transducer.builder("S", Domains.textInput(), Domains.set());
    builder.state("q").accepting().ordered();
    states.accept(builder);
    builder.state("q").otherwise();
    return builder.build();
  }

  private static Transducer<Artifacts> tagsAtOnce() {
    return collecting(
        builder ->
            builder
                .state("q")
                .take(concat(text("#"), capture(plus(LETTER), "tag")))
                .emit(Artifacts.of(List.of(Terms.parameter("tag")))));
  }

  private static Transducer<Artifacts> tagsLater(Word name) {
    return collecting(
        builder -> {
          builder.state("q").on(concat(text("#"), LETTER)).to(builder.state("tag"));
          builder.state("tag").take(name).emit(IT).to(builder.state("q"));
        });
  }

  private static Transducer<Artifacts> wordsWithKeyword(String emitted) {
    return collecting(
        builder -> {
          builder.state("q").take(concat(text("synchronized"), plus(LETTER))).emit(IT);
          builder.state("q").take(text("synchronized")).emit(Artifacts.of(emitted));
          builder.state("q").take(plus(LETTER)).emit(IT);
        });
  }

  private static Verdict<Difference<Artifacts>> sameResult(
      Transducer<Artifacts> left, Transducer<Artifacts> right) {
    return Decider.standard().compare(left, Relation.SAME_RESULT, right);
  }

  private static String witness(Verdict<Difference<Artifacts>> verdict) {
    return Fixtures.spelled(verdict.counterexample().orElseThrow().input());
  }

  @Test
  void aCaptureMayBeEmittedALetterLater() {
    assertThat(sameResult(tagsAtOnce(), tagsLater(plus(LETTER)))).isInstanceOf(Verdict.Yes.class);
  }

  @Test
  void aCaptureThatIsCutShortIsFound() {
    assertThat(witness(sameResult(tagsAtOnce(), tagsLater(Words.repeat(LETTER, 1, 20)))))
        .matches("#[a-z]{21}");
  }

  @Test
  void whatATakeEmitsIsLostIfItEndsInNone() {
    TransducerBuilder<Word, Artifacts> builder =
        Transducer.builder("S", Domains.textInput(), Domains.set());
    StateBuilder<Word, Artifacts> state = builder.state("q").accepting();
    state.take(text("ab")).emit(Artifacts.of("kept"));
    state.take(text("ab")).emit(Artifacts.of("lost")).then(Domains.set().bottom());
    state.otherwise();
    Function<Artifacts, Transducer<Artifacts>> emitting =
        set -> collecting(other -> other.state("q").take(text("ab")).emit(set));
    assertThat(witness(sameResult(builder.build(), emitting.apply(Artifacts.of("kept", "lost")))))
        .isEqualTo("ab");
    assertThat(sameResult(builder.build(), emitting.apply(Artifacts.of("kept"))))
        .isInstanceOf(Verdict.Yes.class);
  }

  @Test
  void aDifferenceBehindLongCapturesThatAgreeIsFound() {
    Word word = Words.repeat(LETTER, 8, Word.Repeat.UNBOUNDED);
    Artifacts named = Artifacts.of(List.of(Terms.parameter("w")));
    assertThat(
            witness(
                sameResult(
                    collecting(
                        builder -> builder.state("q").take(word).emit(IT).then(Artifacts.of("!"))),
                    collecting(
                        builder -> builder.state("q").take(capture(word, "w")).emit(named)))))
        .matches("[a-z]{8}");
  }

  @Test
  void aConstantMayStandForACapture() {
    Transducer<Artifacts> words =
        collecting(builder -> builder.state("q").take(plus(LETTER)).emit(IT));
    assertThat(sameResult(words, wordsWithKeyword("synchronized"))).isInstanceOf(Verdict.Yes.class);
    assertThat(witness(sameResult(words, wordsWithKeyword("synchronised"))))
        .isEqualTo("synchronized");
  }
}
