package org.atx.core.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.core.testing.Fixtures.IT;
import static org.atx.core.testing.Fixtures.letters;
import static org.atx.core.testing.Fixtures.oneState;
import static org.atx.core.testing.Fixtures.replacing;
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
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.testing.RandomWords;
import org.atx.core.testing.RandomWords.Events;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transform.Operations;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Questions whose plain search would never end: those that are answered, and why others are not.
 */
class UnboundedTest {
  private static final Decider DECIDER = Decider.within(Budget.standard().times(0.05));
  private static final Term X = Terms.parameter("x");
  private static final Term Y = Terms.parameter("y");
  private static final Word RUN = plus(text("a"));
  private static final Word TWICE =
      concat(capture(plus(letters("[a-z]")), "w"), text(" "), parameter("w"));

  private static <W> void assertProved(Transducer<W> left, Relation relation, Transducer<W> right) {
    assertThat(DECIDER.compare(left, relation, right)).isInstanceOf(Verdict.Yes.class);
  }

  private static void assertUnknown(Verdict<?> verdict, String cause) {
    assertThat(verdict)
        .isInstanceOfSatisfying(
            Verdict.Unknown.class, unknown -> assertThat(unknown.reason()).contains(cause));
  }

  private static Transducer<Word> printing(Word events, Word output) {
    return oneState(
        RandomWords.EVENTS.alphabet(),
        Alphabet.TEXT,
        state -> {
          state.on(events).emit(output);
          state.otherwise();
        });
  }

  private static Word twoGets(Term... conditions) {
    return Words.where(
        concat(Words.event(Events.GET, X), Words.event(Events.GET, Y)),
        Terms.all(List.of(conditions)));
  }

  @Test
  void capturesThatRepeatAWordCommuteWithIt() {
    assertProved(
        replacing(RUN, concat(IT, IT)), Relation.SAME_RESULT, replacing(text("a"), text("aa")));
    Word conjugate = concat(text("a"), star(text("ba")));
    assertProved(
        replacing(conjugate, concat(IT, text("ba"))),
        Relation.EQUIVALENT,
        replacing(conjugate, concat(text("ab"), IT)));
    Word two = concat(capture(RUN, "x"), text("b"), capture(RUN, "y"));
    assertProved(
        replacing(two, concat(parameter("x"), parameter("y"))),
        Relation.EQUIVALENT,
        replacing(two, concat(parameter("y"), parameter("x"))));
  }

  @Test
  void theRepeatedLetterMayBeAnyAndMayBeSpelled() {
    Word upper = Words.insert(Terms.call(Builtin.UPPER, Term.IT));
    Word same = concat(capture(letters("[a-zß]"), "c"), star(parameter("c")));
    assertProved(
        replacing(same, concat(upper, upper)),
        Relation.SAME_RESULT,
        replacing(letters("[a-zß]"), concat(upper, upper)));
    assertProved(
        replacing(plus(letters("[sß]")), concat(upper, text("S"))),
        Relation.EQUIVALENT,
        replacing(plus(letters("[sß]")), concat(text("S"), upper)));
  }

  @Test
  void aPeriodThatBreaksLateIsFound() {
    Word late = Words.union(RUN, text("a".repeat(30) + "b"));
    assertThat(
            DECIDER
                .compare(
                    replacing(late, concat(IT, IT)),
                    Relation.SAME_RESULT,
                    replacing(text("a"), text("aa")))
                .counterexample()
                .orElseThrow()
                .input())
        .hasSize(31);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void capturesThatEachLetterEmitsAgainAreCompared(int most) {
    Function<Word, Transducer<Word>> suffixes =
        run -> oneState(state -> state.on(capture(run, "x")).emit(parameter("x")));
    assertProved(
        suffixes.apply(RUN),
        Relation.SAME_RESULT,
        suffixes.apply(concat(Words.repeat(text("a"), 1, most), star(text("a")))));
    assertThat(
            DECIDER
                .compare(
                    suffixes.apply(RUN),
                    Relation.SAME_RESULT,
                    suffixes.apply(Words.repeat(text("a"), 1, most)))
                .counterexample()
                .orElseThrow()
                .input())
        .hasSize(most + 1);
  }

  @Test
  void aTakeWithABackReferenceLastsAndEnds() {
    Transducer<Word> early = oneState(state -> state.take(TWICE).emit(text("x")));
    Transducer<Word> late = oneState(state -> state.take(TWICE).then(text("x")));
    Transducer<Word> silent = oneState(state -> state.take(TWICE));
    assertThat(List.of(early, silent))
        .allSatisfy(
            other ->
                assertThat(DECIDER.compare(late, Relation.EQUIVALENT, other))
                    .isInstanceOf(Verdict.No.class));
  }

  @Test
  void capturedEventsAreSpelledOneByOne() {
    Word tick = Words.event(Events.TICK);
    BiFunction<Word, Word, Transducer<Word>> taking =
        (pattern, output) ->
            oneState(
                RandomWords.EVENTS.alphabet(),
                Alphabet.TEXT,
                state -> state.take(pattern).emit(output));
    assertProved(
        taking.apply(plus(tick), concat(IT, text(" "))),
        Relation.SAME_RESULT,
        taking.apply(tick, text("tick ")));
    assertProved(
        taking.apply(plus(Word.ANY), concat(IT, text(" "))),
        Relation.SAME_RESULT,
        taking.apply(Word.ANY, concat(IT, text(" "))));
  }

  @Test
  void overlappingTransitionsMayEmitTheSameInOtherWords() {
    Function<Word, Transducer<Word>> overlapping =
        output ->
            oneState(
                state -> {
                  state.on(text("a")).emit(output);
                  state.on(Word.ANY).emit(IT);
                });
    assertProved(overlapping.apply(text("a")), Relation.SAME_RESULT, replacing(RUN, IT));
    assertThat(
            DECIDER.compare(overlapping.apply(text("b")), Relation.SAME_RESULT, replacing(RUN, IT)))
        .isInstanceOf(Verdict.No.class);
  }

  @Test
  void valuesThatConditionsTieAreSpelledAlike() {
    Word tens =
        twoGets(
            Terms.equal(Y, Terms.arithmetic(X, Term.Operator.PLUS, Value.of(10))),
            Terms.compare(X, Term.Relation.AT_LEAST, Value.of(0)),
            Terms.compare(X, Term.Relation.LESS, Value.of(10)));
    assertProved(
        printing(tens, concat(text("1"), parameter("x"))),
        Relation.EQUIVALENT,
        printing(tens, parameter("y")));
    Word suffixed =
        Words.where(
            concat(
                Words.event(Events.PUT, Term.WILDCARD, X),
                Words.event(Events.PUT, Term.WILDCARD, Y)),
            Terms.equal(Y, Terms.concat(List.of(X, Value.of("s")))));
    assertProved(
        printing(suffixed, concat(parameter("x"), text("s"))),
        Relation.EQUIVALENT,
        printing(suffixed, parameter("y")));
  }

  @Test
  void anArtifactMayComeAtAnotherLetter() {
    Function<Word, Transducer<Artifacts>> sharing =
        last -> {
          TransducerBuilder<Word, Artifacts> builder =
              Transducer.builder("S", Domains.textInput(), Domains.set());
          StateBuilder<Word, Artifacts> state = builder.state("q").accepting().ordered();
          state.on(last);
          state.otherwise().emit(Artifacts.of(List.of(Term.IT)));
          return builder.build();
        };
    Transducer<Artifacts> lastOfEachRun = sharing.apply(concat(parameter("c"), parameter("c")));
    assertProved(lastOfEachRun, Relation.SAME_RESULT, sharing.apply(Word.NONE));
    assertThat(
            DECIDER
                .compare(lastOfEachRun, Relation.EQUIVALENT, sharing.apply(Word.NONE))
                .counterexample()
                .orElseThrow()
                .input())
        .hasSize(2);
  }

  @Test
  void eachLetterMayBindAValueThatIsThenLookedFor() {
    Word get = Words.event(Events.GET, X);
    Word put = Words.event(Events.PUT, X, Term.WILDCARD);
    assertProved(
        printing(concat(get, star(Word.ANY), put), parameter("x")),
        Relation.SAME_RESULT,
        printing(concat(get, star(Words.not(put)), put), parameter("x")));
    TransducerBuilder<Word, Word> builder =
        Transducer.builder("T", Domains.input(RandomWords.EVENTS.alphabet()), Domains.textOutput());
    builder.state("q").on(concat(get, star(Word.ANY), put));
    builder.state("q").on(concat(get, star(Words.not(put)), Word.END)).to(builder.state("leaked"));
    builder.state("q").otherwise();
    assertThat(DECIDER.determinism(builder.build())).isInstanceOf(Verdict.Yes.class);
  }

  @Test
  void backReferencesAreNoObstacleWhereTheyAreShared() {
    Transducer<Word> transducer =
        oneState(
            state -> {
              state.take(TWICE).emit(parameter("w"));
              state
                  .on(concat(capture(plus(letters("[0-9]")), "n"), text("-"), parameter("n")))
                  .emit(text("x"));
              state.on(text("-")).emit(text("x"));
              state.otherwise().emit(IT);
            });
    Transducer<Word> reduced = Operations.reduce(transducer, Budget.standard());
    assertThat(reduced.transitions()).hasSize(3);
    assertProved(transducer, Relation.EQUIVALENT, reduced);
    assertThat(DECIDER.determinism(transducer)).isInstanceOf(Verdict.Yes.class);
  }

  @Test
  void anyNumberOfTakesUnderWayIsNoObstacleToElimination() {
    TransducerBuilder<Word, Word> builder = textBuilder();
    builder.state("q").take(TWICE).emit(IT).to(builder.state("passing"));
    builder.state("q").on(Word.ANY);
    builder.state("passing").eps().emit(star(text("x"))).to(builder.state("q"));
    assertProved(
        builder.build(),
        Relation.EQUIVALENT,
        Operations.eliminate(builder.build(), Budget.standard()));
  }

  @Test
  void anUnknownNamesItsCause() {
    Transducer<Word> twice = replacing(TWICE, IT);
    Decider frugal = Decider.within(Budget.of(100_000, 10_000));
    Word longer =
        concat(
            capture(concat(letters("[a-z]"), star(letters("[a-z]"))), "w"),
            text(" "),
            parameter("w"));
    assertUnknown(
        frugal.compare(twice, Relation.EQUIVALENT, replacing(longer, IT)),
        "compares a capture of unbounded length");
    Word get = Words.event(Events.GET, X);
    Word put = Words.event(Events.PUT, X, Term.WILDCARD);
    assertUnknown(
        Decider.within(Budget.of(1_000, 1_000))
            .compare(
                printing(concat(get, star(Word.ANY), put), IT),
                Relation.EQUIVALENT,
                printing(concat(get, star(Words.not(put)), put), IT)),
        "may look for any number of values at once");
    Term square = Terms.arithmetic(Y, Term.Operator.TIMES, Y);
    Word root =
        twoGets(
            Terms.equal(
                Terms.arithmetic(X, Term.Operator.TIMES, X),
                Terms.arithmetic(Value.of(2), Term.Operator.TIMES, square)),
            Terms.not(Terms.equal(Y, Value.of(0))));
    assertUnknown(
        DECIDER.compare(printing(root, text("x")), Relation.EQUIVALENT, printing(root, text("y"))),
        "the budget ran out before the solver could tell");
  }

  @Test
  void differentNumbersMaySpellTheSameText() {
    Term tenfold = Terms.equal(Y, Terms.arithmetic(X, Term.Operator.TIMES, Value.of(10)));
    BiFunction<Word, Relation, Verdict<Difference<Word>>> appendingZero =
        (pattern, relation) ->
            Decider.standard()
                .compare(
                    printing(pattern, concat(parameter("x"), text("0"))),
                    relation,
                    printing(pattern, parameter("y")));
    for (Relation relation : List.of(Relation.EQUIVALENT, Relation.SAME_RESULT)) {
      assertThat(
              appendingZero.apply(
                  twoGets(tenfold, Terms.not(Terms.equal(X, Value.of(0)))), relation))
          .isInstanceOf(Verdict.Yes.class);
      assertThat(
              appendingZero
                  .apply(twoGets(tenfold), relation)
                  .counterexample()
                  .orElseThrow()
                  .input())
          .containsExactly(Events.GET.with(Value.of(0)), Events.GET.with(Value.of(0)));
    }
  }
}
