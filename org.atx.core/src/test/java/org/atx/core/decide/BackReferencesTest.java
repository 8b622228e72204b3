package org.atx.core.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.core.testing.Fixtures.letters;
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
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.internal.match.BackReferences;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.match.Scanner;
import org.atx.core.term.EventType;
import org.atx.core.term.Terms;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.RandomTransducers;
import org.atx.core.testing.RandomWords;
import org.atx.core.testing.Rewording;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transform.Operations;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Patterns that compare a capture of unbounded length. */
class BackReferencesTest {
  private static final Decider DECIDER = Decider.within(Budget.standard().times(0.05));
  private static final Decider FRUGAL = Decider.within(Budget.of(50_000, 5_000));
  private static final RandomTransducers KIND = new RandomTransducers(RandomWords.TEXT, true);
  private static final Word X = parameter("x");

  /** Each binds {@code $x}, and matches within a few letters. */
  private static final List<Word> PATTERNS =
      List.of(
          concat(capture(plus(letters("[ab]")), "x"), X),
          concat(capture(star(letters("[ab]")), "x"), text("c"), X),
          Words.where(
              concat(capture(plus(letters("[ab]")), "x"), capture(plus(Word.ANY), "z")),
              Terms.not(Terms.equal(Terms.parameter("x"), Terms.parameter("z")))),
          Words.and(concat(capture(plus(Word.ANY), "x"), X), Words.not(text("aa"))),
          concat(capture(concat(plus(Word.ANY), Words.optional(Word.END)), "x"), X),
          concat(X, capture(star(Word.ANY), "z"), Words.not(X), parameter("z")),
          concat(capture(plus(Words.not(text("ab"))), "x"), X, text("b")),
          concat(Words.and(text("a"), capture(plus(letters("[ab]")), "x")), text("c"), X));

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 12));
  }

  private static Word twice(String name, String between, String after) {
    return concat(
        capture(plus(letters("[a-z]")), name), text(between), parameter(name), text(after));
  }

  private static Transducer<Word> referring(Transducer<Word> transducer, int seed) {
    return Rewording.mapped(
        transducer,
        pattern ->
            pattern.size() % 2 == 0 && !Words.parameters(pattern).contains("y")
                ? PATTERNS.get((int) ((seed + pattern.size() / 2) % PATTERNS.size()))
                : pattern,
        transducer.outputs(),
        output -> output);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noComparisonIsWrong(int seed) {
    Transducer<Word> left = referring(KIND.make(seed), seed);
    Transducer<Word> right =
        Operations.moore(referring(KIND.variant(seed), seed), Budget.standard());
    for (Relation relation : List.of(Relation.EQUIVALENT, Relation.SAME_RESULT)) {
      Verdicts.assertNotWrong(
          FRUGAL.compare(left, relation, right), left, relation, right, KIND.words().inputs(4));
    }
  }

  @Test
  void aRelaxedPatternMatchesWhereverItsOriginalDoes() {
    for (Word pattern : PATTERNS) {
      Program exact = Program.of(pattern, Alphabet.TEXT);
      Program relaxed = Program.of(BackReferences.relaxed(pattern), Alphabet.TEXT);
      assertThat(KIND.words().inputs(5))
          .as(WordPrinter.print(pattern))
          .filteredOn(input -> Scanner.matchStart(exact, input).isPresent())
          .isNotEmpty()
          .allMatch(input -> Scanner.matchStart(relaxed, input).isPresent());
    }
  }

  /** This search meets few states, but each remembers more letters than the one before. */
  @Test
  void theBudgetPaysForWhatAPatternRemembers() {
    EventType tick = EventType.of("tick");
    Word ticks = capture(plus(Words.event(tick)), "x");
    assertThat(
            Decider.within(Budget.of(200_000, 300))
                .neverMatches(Words.and(ticks, Words.not(ticks)), Alphabet.events(tick)))
        .isInstanceOfSatisfying(
            Verdict.Unknown.class, unknown -> assertThat(unknown.reason()).contains("steps"));
  }

  private static Verdict<Nondeterminism<Word>> determinism(Word one, Word other) {
    TransducerBuilder<Word, Word> builder = textBuilder();
    builder.state("q").on(one).to(builder.state("one"));
    builder.state("q").on(other).to(builder.state("other"));
    builder.state("q").otherwise();
    return DECIDER.determinism(builder.build());
  }

  @Test
  void whatStandsAroundTheCapturesMayTellPatternsApart() {
    assertThat(determinism(twice("w", "=", ";"), twice("w", ":", ";")))
        .isInstanceOf(Verdict.Yes.class);
    assertThat(determinism(twice("w", "=", "!"), twice("w", "=", "?")))
        .isInstanceOf(Verdict.Yes.class);
    assertThat(determinism(twice("w", "=", "!"), twice("w", "=", "")))
        .isInstanceOf(Verdict.No.class);
  }

  @Test
  void theNamesOfParametersDoNotMatter() {
    Function<List<String>, Transducer<Word>> emittingFirst =
        names ->
            replacing(
                concat(
                    twice(names.get(0), " ", "-"), capture(plus(letters("[0-9]")), names.get(1))),
                parameter("v"));
    Transducer<Word> word = emittingFirst.apply(List.of("v", "n"));
    assertThat(
            DECIDER.compare(
                replacing(twice("w", " ", ""), parameter("w")),
                Relation.EQUIVALENT,
                replacing(twice("v", " ", ""), parameter("v"))))
        .isInstanceOf(Verdict.Yes.class);
    assertThat(DECIDER.compare(word, Relation.EQUIVALENT, emittingFirst.apply(List.of("n", "v"))))
        .isInstanceOf(Verdict.No.class);
  }

  @Test
  void outputMayComeLaterBesideASharedPattern() {
    Word pattern = twice("w", " ", "");
    Word opened = concat(text("<"), parameter("w"));
    Function<String, Transducer<Word>> late =
        last ->
            Fixtures.oneState(
                state -> {
                  state.take(pattern).emit(opened).then(text(last));
                  state.otherwise().emit(Fixtures.IT);
                });
    Transducer<Word> early = replacing(pattern, concat(opened, text(">")));
    assertThat(DECIDER.compare(early, Relation.SAME_RESULT, late.apply(">")))
        .isInstanceOf(Verdict.Yes.class);
    assertThat(DECIDER.compare(early, Relation.SAME_RESULT, late.apply("]")))
        .isInstanceOf(Verdict.No.class);
  }

  /**
   * Why these questions are undecidable: this transducer has two runs exactly after a derivation in
   * a rewriting system, and no procedure tells for every such system whether it has one.
   */
  @Test
  void aWitnessCanBeADerivationInARewritingSystem() {
    Word any = star(letters("[ab]"));
    BiFunction<String, String, Word> rule =
        (from, to) ->
            concat(
                text("#"),
                capture(any, "u"),
                text(from),
                capture(any, "v"),
                text("#"),
                parameter("u"),
                text(to),
                parameter("v"),
                text("#"));
    TransducerBuilder<Word, Word> builder = textBuilder();
    builder
        .state("start")
        .on(Words.and(text("#aab#"), rule.apply("ab", "ba")))
        .to(builder.state("deriving"));
    builder.state("deriving").on(letters("[ab]"));
    builder.state("deriving").on(rule.apply("ab", "ba"));
    builder.state("deriving").on(text("#baa#")).to(builder.state("one"));
    builder.state("deriving").on(text("#baa#")).to(builder.state("other"));
    assertThat(
            Fixtures.spelled(
                Decider.standard()
                    .determinism(builder.build())
                    .counterexample()
                    .orElseThrow()
                    .input()))
        .isEqualTo("#aab#aba#baa#");
  }
}
