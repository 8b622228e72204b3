package org.atx.core.decide;

import static org.atx.core.testing.Fixtures.IT;
import static org.atx.core.testing.Fixtures.oneState;
import static org.atx.core.testing.RandomWords.pick;
import static org.atx.core.word.Words.concat;
import static org.atx.core.word.Words.parameter;
import static org.atx.core.word.Words.text;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.term.Builtin;
import org.atx.core.term.Letter;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.RandomWords;
import org.atx.core.testing.RandomWords.Events;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded outputs that spell a field in several ways are compared as by the naive model. */
class SpelledModelTest {
  private static final Term X = Terms.parameter("x");
  private static final List<String> LANGUAGES =
      List.of("a*", "(aA)*", "[aA]*", "A+|a", "[1A]*", "[sß]*", "(a|b)*b", "S*|S{3}s", "[1\"]*");
  private static final List<List<Letter>> INPUTS =
      RandomWords.inputs(Letter.text("aAb1Ssß\""), 3).stream()
          .map(Fixtures::spelled)
          .flatMap(value -> Stream.of(value, value + value.toLowerCase(Locale.ROOT), "S" + value))
          .distinct()
          .map(value -> List.of(Events.PUT.with(Value.of(1), Value.of(value))))
          .toList();

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 40));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void stringsOfARegularLanguageAreDecided(int seed) {
    Random random = new Random(new Random(seed).nextLong());
    Word pattern =
        Words.where(
            Words.event(Events.PUT, Value.of(1), X),
            Terms.all(
                List.of(
                    Terms.matches(X, Regex.parse(pick(random, LANGUAGES))),
                    Terms.not(Terms.equal(X, Value.of(pick(random, List.of("", "a", "SSSs"))))))));
    Word upper = Words.insert(Terms.call(Builtin.UPPER, X));
    Word lower = Words.insert(Terms.call(Builtin.LOWER, X));
    Word quoted = concat(text("put(1, \""), parameter("x"), text("\")"));
    List<Word> choices = List.of(parameter("x"), upper, lower, text("a"), text("A"), text("S"));
    Word one = pick(random, choices.subList(0, 3));
    Word other = pick(random, choices);
    List<Word> outputs =
        pick(
            random,
            List.of(
                List.of(concat(one, other), concat(other, one)),
                List.of(concat(one, other), concat(other, one)),
                List.of(one, other),
                List.of(IT, quoted)));
    Function<Word, Transducer<Word>> printing =
        output ->
            oneState(
                RandomWords.EVENTS.alphabet(),
                Alphabet.TEXT,
                state -> state.on(pattern).emit(output));
    Verdicts.assertDecided(
        printing.apply(outputs.get(0)),
        Relation.EQUIVALENT,
        printing.apply(outputs.get(1)),
        INPUTS);
  }
}
