package org.atx.core.testing;

import static org.atx.core.testing.Fixtures.IT;
import static org.atx.core.testing.RandomWords.pick;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.atx.core.term.Builtin;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Seeded rewriting rules as people write them: fields with counts up to 100, between separators.
 */
public final class CountedRules {
  /** The ways to write the rules of one seed. */
  public enum Form {
    PLAIN,
    /** Each count is written as two, which means the same. */
    SPLIT,
    /** One count is larger by one. */
    OFF_BY_ONE,
    /** The rules come in the opposite order. */
    REVERSED
  }

  private static final List<String> CLASSES =
      List.of("[a]", "[ab]", "[b-z]", "[a-z]", "[0-9]", "[^@]");
  private static final List<String> SEPARATORS = List.of("@", ".", "a", "b@");

  private final Random random;
  private final Form form;
  private final List<String> samples = new ArrayList<>();
  private int countsUntilChange;

  public CountedRules(long seed, Form form) {
    this.random = new Random(new Random(seed).nextLong());
    this.form = form;
    this.countsUntilChange = random.nextInt(2);
  }

  /** The transducer. Call it once. */
  public Transducer<Word> make() {
    TransducerBuilder<Word, Word> builder = Fixtures.textBuilder();
    List<StateBuilder<Word, Word>> states = new ArrayList<>(List.of(builder.state("p")));
    if (random.nextInt(4) == 0) {
      states.add(builder.state("q"));
    }
    for (StateBuilder<Word, Word> state : states) {
      state.accepting().ordered();
      List<Runnable> rules = new ArrayList<>();
      for (int count = 1 + random.nextInt(3); count > 0; count--) {
        Word pattern = pattern();
        Word output = output();
        StateBuilder<Word, Word> target = pick(random, states);
        rules.add(
            form == Form.REVERSED ? 0 : rules.size(),
            () -> state.take(pattern).emit(output).to(target));
      }
      rules.forEach(Runnable::run);
      state.otherwise().emit(IT);
    }
    return builder.build();
  }

  /** An input of pieces that nearly or just match the fields and separators. */
  public List<Letter> input(Random choices) {
    StringBuilder text = new StringBuilder();
    int at = choices.nextInt(samples.size());
    for (int pieces = 1 + choices.nextInt(5); pieces > 0; pieces--) {
      String piece = samples.get(at++ % samples.size());
      text.append(piece, choices.nextInt(4) == 0 ? 1 : 0, piece.length());
      text.append(choices.nextInt(4) == 0 ? piece.substring(0, 1) : "");
    }
    return Letter.text(text);
  }

  private Word pattern() {
    return switch (random.nextInt(4)) {
      case 0 -> Words.capture(field(), "x");
      case 1 -> Words.concat(separator(), Words.capture(field(), "x"));
      case 2 -> Words.concat(Words.capture(field(), "x"), separator());
      default -> Words.concat(field(), separator(), Words.capture(field(), "x"));
    };
  }

  private Word separator() {
    samples.add(pick(random, SEPARATORS));
    return Words.text(samples.get(samples.size() - 1));
  }

  private Word field() {
    String letters = pick(random, CLASSES);
    Word letter = Fixtures.letters(letters);
    int max = 1 + random.nextInt(random.nextBoolean() ? 100 : 5);
    int min = random.nextBoolean() ? max : 1 + random.nextInt(max);
    samples.add(
        (letters.contains("^") ? "a" : letters.substring(1, 2))
            .repeat(random.nextBoolean() ? min : max));
    if (random.nextInt(5) == 0) {
      return form == Form.SPLIT ? Words.concat(letter, Words.star(letter)) : Words.plus(letter);
    } else if (form == Form.SPLIT) {
      return Words.concat(Words.repeat(letter, min, min), Words.repeat(letter, 0, max - min));
    }
    return Words.repeat(
        letter, min, form == Form.OFF_BY_ONE && countsUntilChange-- == 0 ? max + 1 : max);
  }

  private Word output() {
    Term x = Terms.parameter("x");
    return pick(
        random,
        List.of(
            Word.EMPTY,
            Words.text("*"),
            IT,
            Words.concat(Words.text("<"), Words.insert(x), Words.text(">")),
            Words.insert(Terms.call(Builtin.UPPER, x))));
  }
}
