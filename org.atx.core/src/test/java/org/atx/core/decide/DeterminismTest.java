package org.atx.core.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.core.testing.Fixtures.IT;
import static org.atx.core.testing.Fixtures.letters;
import static org.atx.core.testing.Fixtures.oneState;
import static org.atx.core.testing.Fixtures.spelled;
import static org.atx.core.testing.Fixtures.textBuilder;
import static org.atx.core.word.Words.capture;
import static org.atx.core.word.Words.concat;
import static org.atx.core.word.Words.plus;
import static org.atx.core.word.Words.star;
import static org.atx.core.word.Words.text;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.domain.Domains;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.testing.RandomWords;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;

class DeterminismTest {
  private static final Term X = Terms.parameter("x");
  private static final Term Y = Terms.parameter("y");

  private static Word get(Term key) {
    return Words.event(RandomWords.Events.GET, key);
  }

  private static Verdict<Nondeterminism<Word>> overlap(Alphabet alphabet, Word one, Word other) {
    TransducerBuilder<Word, Word> builder =
        Transducer.builder("T", Domains.input(alphabet), Domains.textOutput());
    builder.state("q").on(one).to(builder.state("one"));
    builder.state("q").on(other).to(builder.state("other"));
    builder.state("q").otherwise();
    return Decider.standard().determinism(builder.build());
  }

  private static Verdict<Nondeterminism<Word>> overlap(Word events, Term one, Term other) {
    return overlap(
        RandomWords.EVENTS.alphabet(), Words.where(events, one), Words.where(events, other));
  }

  @Test
  void witnessHoldsTheLookaheadAndBothTransitions() {
    Nondeterminism<Word> found =
        overlap(Alphabet.TEXT, concat(plus(text("a")), text("b")), text("aaa"))
            .counterexample()
            .orElseThrow();
    assertThat(spelled(found.input())).isEqualTo("aaab");
    assertThat(found.position()).isEqualTo(1);
    assertThat(found.transitions())
        .extracting(transition -> transition.target().name())
        .containsExactly("one", "other");
  }

  @Test
  void overlapThatEarlierLookaheadRulesOutDoesNotCount() {
    TransducerBuilder<Word, Word> builder = textBuilder();
    builder.state("q").on(text("ab")).to(builder.state("r"));
    builder.state("r").on(letters("[bc]")).to(builder.state("one"));
    builder.state("r").on(text("c")).to(builder.state("other"));
    Transducer<Word> transducer = builder.build();
    assertThat(Decider.standard().determinism(transducer).isYes()).isTrue();
    Usage<Word> usage = Decider.standard().usage(transducer);
    assertThat(usage.unreachableStates()).extracting(State::name).containsExactly("other");
    assertThat(usage.deadTransitions())
        .extracting(Transition::toString)
        .containsExactly("r: on \"c\" -> other");
  }

  @Test
  void conditionsAreDecided() {
    Term seven = Value.of(7);
    assertThat(
            overlap(
                    get(X),
                    Terms.compare(X, Term.Relation.LESS, seven),
                    Terms.compare(X, Term.Relation.AT_LEAST, seven))
                .isYes())
        .isTrue();
    Term thrice =
        Terms.equal(Terms.arithmetic(X, Term.Operator.TIMES, Value.of(3)), Value.of(3_000_003));
    assertThat(
            overlap(get(X), Terms.compare(X, Term.Relation.GREATER, seven), thrice)
                .counterexample()
                .orElseThrow()
                .input())
        .hasToString("[get(1000001)]");
  }

  @Test
  void conditionsAcrossLettersAreDecided() {
    Word two = concat(get(X), get(Y));
    Term next = Terms.equal(Y, Terms.arithmetic(X, Term.Operator.PLUS, Value.of(1)));
    assertThat(overlap(two, next, Terms.compare(Y, Term.Relation.AT_MOST, X)).isYes()).isTrue();
    assertThat(
            overlap(two, next, Terms.equal(Y, Value.of(10))).counterexample().orElseThrow().input())
        .hasToString("[get(9), get(10)]");
  }

  @Test
  void conditionsOnCapturedTextAreDecided() {
    Word word = concat(capture(plus(letters("[a-z]")), "x"), text(" "));
    Word keyword = Words.where(word, Terms.equal(X, Value.of("while")));
    assertThat(
            overlap(
                    Alphabet.TEXT,
                    keyword,
                    Words.where(word, Terms.matches(X, Regex.parse(".*ing"))))
                .isYes())
        .isTrue();
    assertThat(
            spelled(
                overlap(
                        Alphabet.TEXT,
                        keyword,
                        Words.where(word, Terms.matches(X, Regex.parse(".*le"))))
                    .counterexample()
                    .orElseThrow()
                    .input()))
        .isEqualTo("while ");
  }

  @Test
  void manyKeywordsWithOneFirstLetterAreNoBlowUp() {
    Transducer<Word> entities =
        oneState(
            state -> {
              IntStream.range(100, 200)
                  .forEach(n -> state.take(concat(text("&" + n), letters("[;,]"))).emit(text("x")));
              state.otherwise().emit(IT);
            });
    assertThat(Decider.standard().determinism(entities)).isInstanceOf(Verdict.Yes.class);
  }

  @Test
  void blowUpEndsWithTheBudgetOrTheSignal() {
    Word pattern = concat(star(Word.ANY), text("a"), Words.repeat(Word.ANY, 30, 30));
    TransducerBuilder<Word, Word> builder = textBuilder();
    builder.state("q").on(pattern).to(builder.state("one"));
    builder.state("q").on(Words.not(pattern)).to(builder.state("other"));
    Transducer<Word> transducer = builder.build();
    assertThat(Decider.within(Budget.of(100_000, 10_000)).determinism(transducer))
        .isEqualTo(new Verdict.Unknown<>("it needs more than 100,000 steps"));
    assertThatThrownBy(
            () -> Decider.within(Budget.standard().cancelledBy(() -> true)).determinism(transducer))
        .isInstanceOf(CancellationException.class);
    assertThat(
            Decider.standard().neverMatches(pattern, Alphabet.TEXT).counterexample().orElseThrow())
        .hasSize(31);
  }

  @Test
  void emptyPatternsAreRecognized() {
    assertThat(
            List.of(
                Word.EMPTY,
                concat(Word.END, Word.ANY),
                Words.and(text("ab"), Words.not(text("a"))),
                Words.not(Word.ANY)))
        .allMatch(pattern -> Decider.standard().neverMatches(pattern, Alphabet.TEXT).isYes());
  }

  @Test
  void epsilonLoopsComeWithCycleAndLanguage() {
    TransducerBuilder<Word, Word> builder = textBuilder();
    builder.state("a").eps().emit(text("x")).to(builder.state("b"));
    builder.state("b").eps().emit(text("y")).to(builder.state("a"));
    builder.state("b").eps().to(builder.state("exit"));
    builder.state("spin").eps().emit(text("z"));
    Transducer<Word> transducer = builder.build();
    assertThat(Decider.standard().epsilonLoops(transducer))
        .extracting(
            loop ->
                loop.cycle()
                    + " "
                    + transducer.outputs().print(loop.output())
                    + " "
                    + loop.divergent())
        .containsExactly(
            "[a: eps -> b, b: eps -> a] \"xy\"* false", "[spin: eps -> spin] forever(\"z\") true");
    assertThat(Decider.standard().determinism(transducer).isYes()).isTrue();
  }
}
