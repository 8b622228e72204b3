package org.atx.core.decide;

import static org.atx.core.testing.Fixtures.IT;
import static org.atx.core.testing.Fixtures.oneState;
import static org.atx.core.testing.RandomWords.pick;
import static org.atx.core.word.Words.capture;
import static org.atx.core.word.Words.concat;
import static org.atx.core.word.Words.parameter;
import static org.atx.core.word.Words.plus;
import static org.atx.core.word.Words.star;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.internal.automata.PlainWords;
import org.atx.core.term.Letter;
import org.atx.core.term.Value;
import org.atx.core.testing.RandomWords;
import org.atx.core.testing.RandomWords.Events;
import org.atx.core.testing.Rewording;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * On seeded transducers whose captures repeat a word, so that outputs often agree although they are
 * put together differently, each comparison is answered, and answered as by the naive model.
 */
class PeriodicModelTest {

  /** Two letters, of which all inputs and outputs are made. */
  enum Letters {
    TEXT(Alphabet.TEXT, Letter.of('a'), Letter.of('b')),
    EVENTS(
        RandomWords.EVENTS.alphabet(),
        Events.TICK.with(),
        Events.PUT.with(Value.of(1), Value.of("s")));

    private final Alphabet alphabet;
    private final Word a;
    private final Word b;

    Letters(Alphabet alphabet, Letter a, Letter b) {
      this.alphabet = alphabet;
      this.a = Words.letter(a);
      this.b = Words.letter(b);
    }

    List<List<Letter>> inputs() {
      return RandomWords.inputs(((Word.Literal) concat(a, b)).letters(), 7);
    }
  }

  static Stream<Arguments> cases() {
    return Stream.of(Letters.values())
        .flatMap(
            letters ->
                IntStream.range(0, Integer.getInteger("seeds", 10))
                    .mapToObj(seed -> Arguments.of(letters, seed)));
  }

  private static Word repeated(Word period, Letters letters, Random random) {
    return switch (random.nextInt(8)) {
      case 0 -> concat(letters.a, star(concat(letters.b, letters.a)));
      case 1 -> plus(Words.union(letters.a, letters.b));
      case 2 -> star(period);
      case 3 -> plus(concat(period, period));
      default -> plus(period);
    };
  }

  private static Transducer<Word> capturing(Letters letters, Random random) {
    Word period = pick(random, List.of(letters.a, letters.a, concat(letters.a, letters.b)));
    Word pattern =
        concat(
            capture(repeated(period, letters, random), "x"),
            pick(random, List.of(Word.EMPTY, letters.b, letters.b)),
            capture(repeated(period, letters, random), "y"));
    List<Word> pieces =
        List.of(
            IT, parameter("x"), parameter("x"), parameter("y"), parameter("y"), period, letters.a);
    Word output =
        concat(Stream.generate(() -> pick(random, pieces)).limit(2 + random.nextInt(2)).toList());
    return oneState(
        letters.alphabet,
        letters.alphabet,
        state -> {
          (random.nextInt(3) == 0 ? state.on(pattern) : state.take(pattern)).emit(output);
          state.otherwise().emit(pick(random, List.of(IT, Word.EMPTY, period)));
        });
  }

  @ParameterizedTest
  @MethodSource("cases")
  void reorderedCapturesAreDecided(Letters letters, int seed) {
    Random random = new Random(new Random(seed).nextLong());
    Transducer<Word> left = capturing(letters, random);
    Transducer<Word> right =
        Rewording.mapped(
            Rewording.of(left, seed),
            pattern -> pattern,
            left.outputs(),
            output -> {
              List<Word> pieces = new ArrayList<>(PlainWords.flatten(output));
              Collections.shuffle(pieces, random);
              return concat(pieces);
            });
    assertDecided(left, right, letters);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void capturesAreComparedWithWhatIsEmittedPieceByPiece(Letters letters, int seed) {
    Random random = new Random(new Random(seed).nextLong());
    Word period =
        pick(
            random,
            List.of(
                letters.a, concat(letters.a, letters.b), concat(letters.a, letters.a, letters.b)));
    int copies = random.nextInt(4);
    Word perRun = concat(Collections.nCopies(copies, IT));
    Word perPeriod =
        concat(
            Stream.generate(
                    () -> pick(random, List.of(IT, IT, IT, period, period, period, letters.a)))
                .limit(copies)
                .toList());
    BiFunction<Word, Word, Transducer<Word>> replacing =
        (pattern, output) ->
            oneState(
                letters.alphabet,
                letters.alphabet,
                state -> {
                  state.take(pattern).emit(output);
                  state.otherwise().emit(IT);
                });
    Word piece = random.nextBoolean() ? period : Words.repeat(period, 1, 2);
    assertDecided(
        replacing.apply(plus(period), perRun), replacing.apply(piece, perPeriod), letters);
  }

  private static void assertDecided(
      Transducer<Word> left, Transducer<Word> right, Letters letters) {
    for (Relation relation : List.of(Relation.EQUIVALENT, Relation.SAME_RESULT)) {
      Verdicts.assertDecided(left, relation, right, letters.inputs());
    }
  }
}
