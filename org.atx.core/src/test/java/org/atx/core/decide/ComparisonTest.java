package org.atx.core.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.core.testing.Fixtures.IT;
import static org.atx.core.testing.Fixtures.letters;
import static org.atx.core.testing.Fixtures.oneState;
import static org.atx.core.testing.Fixtures.replacing;
import static org.atx.core.testing.Fixtures.spelled;
import static org.atx.core.testing.Fixtures.textBuilder;
import static org.atx.core.word.Words.capture;
import static org.atx.core.word.Words.concat;
import static org.atx.core.word.Words.parameter;
import static org.atx.core.word.Words.plus;
import static org.atx.core.word.Words.star;
import static org.atx.core.word.Words.text;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.atx.core.Budget;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.Domains;
import org.atx.core.term.Builtin;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.testing.RandomWords;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transform.Operations;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final Word LETTER = letters("[a-z]");

  private static <W> void assertProved(Transducer<W> left, Relation relation, Transducer<W> right) {
    assertThat(Decider.standard().compare(left, relation, right)).isInstanceOf(Verdict.Yes.class);
  }

  private static <W> List<Letter> witness(
      Transducer<W> left, Relation relation, Transducer<W> right) {
    Verdict<Difference<W>> verdict = Decider.standard().compare(left, relation, right);
    assertThat(verdict).isInstanceOf(Verdict.No.class);
    return verdict.counterexample().orElseThrow().input();
  }

  private static Word call(Builtin function) {
    return Words.insert(Terms.call(function, Term.IT));
  }

  @Test
  void escapersThatDifferInOneRareCodePointAreToldApart() {
    Word escape = concat(text("\\u"), call(new Builtin.Hex(4)));
    List<Letter> input =
        witness(
            replacing(letters("[\\u{0}-\\u{1F}]"), escape),
            Relation.EQUIVALENT,
            replacing(letters("[\\u{0}-\\u{1F}\\u{2028}]"), escape));
    assertThat(input).containsExactly(Letter.of(0x2028));
  }

  @Test
  void escapersThatAreWrittenDifferentlyAreProvedEquivalent() {
    Transducer<Word> spelledOut =
        oneState(
            state -> {
              state.on(text("<")).emit(text("#003c"));
              state.on(text(">")).emit(concat(text("#00"), call(new Builtin.Hex(2))));
              state.on(letters("[0-9]")).emit(call(Builtin.UPPER));
              state.on(capture(letters("[^<>0-9]"), "c")).emit(parameter("c"));
            });
    assertProved(
        replacing(letters("[<>]"), concat(text("#"), call(new Builtin.Hex(4)))),
        Relation.EQUIVALENT,
        spelledOut);
  }

  @Test
  void builtInWordsAreComparedOnEveryCodePoint() {
    Word twice = Words.insert(Terms.call(Builtin.UPPER, Terms.call(Builtin.LOWER, Term.IT)));
    assertThat(
            spelled(
                witness(
                    replacing(Word.ANY, twice),
                    Relation.EQUIVALENT,
                    replacing(Word.ANY, call(Builtin.UPPER)))))
        .isIn("İ", "ϴ", "ẞ", "\u2126", "\u212a", "\u212b");
  }

  @Test
  void capturesOfAnyLengthAreCompared() {
    Function<Word, Transducer<Word>> swapping =
        key ->
            replacing(
                concat(capture(key, "k"), text("="), capture(plus(LETTER), "v")),
                concat(parameter("v"), text(":"), parameter("k")));
    assertProved(
        swapping.apply(plus(LETTER)),
        Relation.EQUIVALENT,
        swapping.apply(concat(LETTER, star(LETTER))));
    assertThat(
            witness(
                swapping.apply(plus(LETTER)),
                Relation.SAME_RESULT,
                swapping.apply(Words.repeat(LETTER, 1, 3))))
        .hasSize(6);
  }

  @Test
  void outputThatComesLaterIsTheSameResultButNotEquivalent() {
    Transducer<Word> byWord = replacing(plus(LETTER), call(Builtin.UPPER));
    Transducer<Word> byLetter = replacing(LETTER, call(Builtin.UPPER));
    assertProved(byWord, Relation.SAME_RESULT, byLetter);
    assertThat(witness(byWord, Relation.EQUIVALENT, byLetter)).hasSize(2);
  }

  @Test
  void copiesOfDifferentLettersAreToldApart() {
    Word two = concat(parameter("a"), parameter("b"));
    assertThat(
            witness(
                replacing(two, parameter("a")),
                Relation.SAME_RESULT,
                replacing(two, parameter("b"))))
        .doesNotHaveDuplicates();
  }

  @Test
  void spelledFieldsAreComparedWithConstants() {
    Term key = Terms.parameter("key");
    Function<Long, Word> atMost =
        bound ->
            Words.where(
                Words.event(RandomWords.Events.GET, key),
                Terms.all(
                    List.of(
                        Terms.compare(key, Term.Relation.AT_LEAST, Value.of(3)),
                        Terms.compare(key, Term.Relation.AT_MOST, Value.of(bound)))));
    BiFunction<Long, Word, Transducer<Word>> printing =
        (bound, output) ->
            oneState(
                RandomWords.EVENTS.alphabet(),
                Alphabet.TEXT,
                state -> state.on(atMost.apply(bound)).emit(output));
    assertProved(
        printing.apply(3L, parameter("key")), Relation.EQUIVALENT, printing.apply(3L, text("3")));
    assertThat(
            witness(
                printing.apply(4L, parameter("key")),
                Relation.EQUIVALENT,
                printing.apply(4L, text("3"))))
        .hasToString("[get(4)]");
  }

  @Test
  void starSwallowsWhatDiffersInOneStep() {
    Function<Word, Transducer<Word>> afterStar =
        output -> {
          TransducerBuilder<Word, Word> builder = textBuilder();
          builder.state("q").on(Word.ANY).emit(output);
          return builder.start(builder.state("q"), star(text("a"))).build();
        };
    assertProved(
        afterStar.apply(Word.EMPTY), Relation.EQUIVALENT, afterStar.apply(star(text("a"))));
  }

  @Test
  void twoStatesDifferFromOneWithTheirUnion() {
    TransducerBuilder<Word, Word> apart = textBuilder();
    apart
        .start(apart.state("p").accepting(), text("x"))
        .start(apart.state("q").accepting(), text("y"));
    TransducerBuilder<Word, Word> together = textBuilder();
    together.start(together.state("p").accepting(), letters("[xy]"));
    assertThat(witness(apart.build(), Relation.EQUIVALENT, together.build())).isEmpty();
    assertProved(apart.build(), Relation.REFINES, together.build());
    assertProved(apart.build(), Relation.SAME_RESULT, together.build());
  }

  @Test
  void copiedLetterRefinesItsClassAndInfiniteWordsCount() {
    assertProved(replacing(LETTER, IT), Relation.REFINES, replacing(LETTER, LETTER));
    Word ab = Words.forever(text("ab"));
    assertProved(
        replacing(LETTER, ab),
        Relation.EQUIVALENT,
        replacing(LETTER, concat(text("a"), Words.forever(text("ba")))));
    assertThat(
            witness(replacing(LETTER, ab), Relation.REFINES, replacing(LETTER, star(text("ab")))))
        .hasSize(1);
  }

  @Test
  void artifactThatIsEmittedAgainChangesNothing() {
    Function<Artifacts, Transducer<Artifacts>> sharing =
        again -> {
          TransducerBuilder<Word, Artifacts> builder =
              Transducer.builder("S", Domains.textInput(), Domains.set());
          builder.state("q").on(Word.ANY).emit(Artifacts.of("p")).to(builder.state("r"));
          builder.state("r").on(Word.ANY).emit(again);
          return builder.build();
        };
    assertProved(
        sharing.apply(Artifacts.of("p")),
        Relation.EQUIVALENT,
        sharing.apply(Domains.set().empty()));
    assertThat(
            witness(
                sharing.apply(Artifacts.of("q")),
                Relation.REFINES,
                sharing.apply(Artifacts.of("p"))))
        .hasSize(2);
  }

  @Test
  void lookaheadThatBothShareIsNoBlowUp() {
    Word quoted = concat(parameter("q"), star(Words.not(parameter("q"))), parameter("q"));
    for (Word pattern :
        List.of(quoted, concat(star(Word.ANY), text("a"), Words.repeat(Word.ANY, 5, 5)))) {
      assertProved(
          replacing(pattern, IT),
          Relation.EQUIVALENT,
          Operations.reduce(replacing(pattern, IT), Budget.standard()));
    }
  }

  @Test
  void refusesDifferentDomains() {
    Transducer<Word> events =
        oneState(RandomWords.EVENTS.alphabet(), Alphabet.TEXT, StateBuilder::otherwise);
    assertThatThrownBy(
            () -> Decider.standard().compare(events, Relation.EQUIVALENT, replacing(LETTER, IT)))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
