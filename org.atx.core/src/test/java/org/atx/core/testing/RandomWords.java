package org.atx.core.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Seeded patterns, outputs and inputs over a few letters. */
public enum RandomWords {
  TEXT(Alphabet.TEXT, Letter.text("abc")),
  EVENTS(
      Alphabet.events(Events.GET, Events.PUT, Events.TICK),
      List.of(
          Events.GET.with(Value.of(1)),
          Events.GET.with(Value.of(2)),
          Events.PUT.with(Value.of(1), Value.of("s")),
          Events.PUT.with(Value.of(2), Value.of("t")),
          Events.TICK.with()));

  /** The event types of {@link #EVENTS}. */
  public static final class Events {
    public static final EventType GET = EventType.of("get", new EventType.Field("key", Type.INT));
    public static final EventType PUT =
        EventType.of(
            "put", new EventType.Field("key", Type.INT), new EventType.Field("value", Type.STRING));
    public static final EventType TICK = EventType.of("tick");

    private Events() {}
  }

  private static final Term X = Terms.parameter("x");
  private static final Term Y = Terms.parameter("y");

  private final Alphabet alphabet;
  private final List<Letter> letters;

  RandomWords(Alphabet alphabet, List<Letter> letters) {
    this.alphabet = alphabet;
    this.letters = letters;
  }

  public Alphabet alphabet() {
    return alphabet;
  }

  /** All inputs up to a length, shortest first. */
  public List<List<Letter>> inputs(int length) {
    return inputs(letters, length);
  }

  public static List<List<Letter>> inputs(List<Letter> letters, int length) {
    List<List<Letter>> inputs = new ArrayList<>(List.of(List.of()));
    for (int i = 0; inputs.get(i).size() < length; i++) {
      for (Letter letter : letters) {
        inputs.add(Stream.concat(inputs.get(i).stream(), Stream.of(letter)).toList());
      }
    }
    return inputs;
  }

  public List<Letter> input(Random random, int length) {
    return Stream.generate(() -> pick(random, letters)).limit(length).toList();
  }

  /** A pattern that may bind {@code $x} and {@code $y}. */
  public Word pattern(Random random) {
    return switch (random.nextInt(14)) {
      case 0 -> Word.END;
      case 1 -> Words.not(regular(random, 2));
      case 2 ->
          Words.and(
              regular(random, 1),
              random.nextBoolean() ? Words.not(regular(random, 2)) : regular(random, 1));
      case 3 -> Words.concat(regular(random, 1), Word.END);
      case 4, 5, 6 -> this == TEXT ? capturingText(random) : capturingEvents(random);
      case 7, 8, 9 -> regular(random, 2);
      default -> oneLetter(random);
    };
  }

  private Word regular(Random random, int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(7)) {
      case 0 -> oneLetter(random);
      case 1 -> Words.union(regular(random, depth - 1), regular(random, depth - 1));
      case 2 -> Words.concat(Words.star(oneLetter(random)), regular(random, depth - 1));
      case 3 ->
          Words.repeat(
              regular(random, depth - 1), 1, random.nextBoolean() ? 2 : Word.Repeat.UNBOUNDED);
      default -> Words.concat(regular(random, depth - 1), oneLetter(random));
    };
  }

  private Word oneLetter(Random random) {
    Word letter = Words.letter(pick(random, letters));
    return switch (random.nextInt(6)) {
      case 0 -> Word.ANY;
      case 1 -> Words.not(letter);
      case 2 ->
          this == TEXT
              ? Words.charClass(CodePointSet.range('a', 'b'))
              : Words.event(Events.GET, Term.WILDCARD);
      default -> letter;
    };
  }

  private Word capturingText(Random random) {
    Word x = Words.parameter("x");
    Word run = Words.capture(Words.plus(oneLetter(random)), "x");
    return switch (random.nextInt(8)) {
      case 0 -> Words.concat(x, x);
      case 1 -> Words.concat(x, Words.star(Words.not(x)), x);
      case 2 -> Words.concat(run, Words.capture(Words.star(oneLetter(random)), "y"));
      case 3 -> Words.where(run, Terms.not(Terms.equal(X, Value.of("ab"))));
      case 4 ->
          Words.where(Words.concat(oneLetter(random), run), Terms.matches(X, Regex.parse("a*b")));
      case 5 -> Words.concat(Words.star(oneLetter(random)), Words.capture(regular(random, 1), "x"));
      case 6 -> Words.concat(Words.capture(Words.repeat(Word.ANY, 1, 2), "x"), x);
      default ->
          Words.concat(Words.capture(regular(random, 1), "x"), Words.optional(oneLetter(random)));
    };
  }

  private Word capturingEvents(Random random) {
    Word get = Words.event(Events.GET, X);
    Word put = Words.event(Events.PUT, X, Term.WILDCARD);
    Term.Relation relation = pick(random, List.of(Term.Relation.values()));
    return switch (random.nextInt(7)) {
      case 0 -> Words.concat(get, put);
      case 1 -> Words.where(get, Terms.compare(X, relation, Value.of(1)));
      case 2 ->
          Words.where(Words.concat(get, Words.event(Events.GET, Y)), Terms.compare(X, relation, Y));
      case 3 -> Words.and(Words.concat(Word.ANY, get), Words.not(put));
      case 4 -> Words.concat(put, Words.star(Words.event(Events.TICK)), get);
      case 5 -> Words.concat(oneLetter(random), put);
      default -> get;
    };
  }

  /** An output that may use what the pattern binds, or with no pattern, nothing. */
  public Word output(Random random, Optional<Word> pattern, boolean plain) {
    Word x = this == TEXT ? Words.text("x") : Words.event(Events.TICK);
    Word a = Words.letter(letters.get(0));
    List<Word> options = new ArrayList<>(List.of(Word.EMPTY, Word.EMPTY, x, a, Words.concat(x, a)));
    pattern.ifPresent(consuming -> options.addAll(Collections.nCopies(2, Words.insert(Term.IT))));
    for (String name : pattern.map(Patterns::bound).orElse(Set.of())) {
      Term value = Terms.parameter(name);
      options.addAll(
          this == TEXT
              ? List.of(
                  Words.insert(value),
                  Words.concat(x, Words.insert(value), Words.parameter("x")),
                  Words.insert(Terms.call(Builtin.UPPER, value)))
              : List.of(
                  Words.event(Events.GET, value),
                  Words.event(Events.PUT, value, Terms.concat(List.of(Value.of("#"), value)))));
    }
    if (!plain) {
      options.addAll(
          List.of(
              Words.union(x, a),
              Words.star(x),
              pick(random, List.of(Word.NONE, Words.forever(a), Words.optional(a)))));
    }
    return pick(random, options);
  }

  public static <T> T pick(Random random, List<? extends T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
