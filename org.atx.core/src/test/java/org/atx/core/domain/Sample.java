package org.atx.core.domain;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * An alphabet, words to build others from, and a letter of each kind that those words tell apart.
 */
record Sample(Alphabet alphabet, List<Word> leaves, List<Letter> letters) {
  static final EventType PUT = EventType.of("put", new EventType.Field("n", Type.INT));
  static final EventType STOP = EventType.of("stop");
  static final Term N = Terms.parameter("n");
  static final Word POSITIVE =
      Words.where(Words.event(PUT, N), Terms.compare(N, Term.Relation.GREATER, Value.of(0)));
  static final Precision FIELDS = new Precision.Fields(PUT, Set.of("n"));

  static final Sample TEXT =
      new Sample(
          Alphabet.TEXT,
          List.of(
              Words.text("a"),
              Words.text("b"),
              Words.text("a"),
              Words.text("b"),
              Words.text("ab"),
              Word.EMPTY,
              Word.ANY,
              Words.charClass(CodePointSet.range('a', 'b')),
              Words.not(Words.text("a")),
              Words.and(Words.text("a"), Words.text("b"))),
          Letter.text("abc"));

  static final Sample EVENTS =
      new Sample(
          Alphabet.events(PUT, STOP),
          List.of(
              put(0),
              Words.event(STOP),
              Words.event(PUT, Term.WILDCARD),
              Word.EMPTY,
              Word.ANY,
              Words.not(put(0)),
              Words.not(POSITIVE),
              Words.and(Words.event(PUT, Term.WILDCARD), Words.not(Words.not(POSITIVE))),
              Words.and(put(0), Words.event(STOP))),
          List.of(
              PUT.with(Value.of(-1)), PUT.with(Value.of(0)), PUT.with(Value.of(1)), STOP.with()));

  static Stream<Sample> both() {
    return Stream.of(TEXT, EVENTS);
  }

  static Word put(long value) {
    return Words.event(PUT, Value.of(value));
  }

  Sample with(Word... more) {
    return new Sample(alphabet, Stream.concat(leaves.stream(), Stream.of(more)).toList(), letters);
  }

  Word word(Random random, int depth, boolean endless) {
    Supplier<Word> operand = () -> word(random, depth - 1, endless);
    return switch (depth == 0 ? 0 : random.nextInt(endless ? 12 : 10)) {
      case 0, 1 -> leaves.get(random.nextInt(leaves.size()));
      case 2, 3, 4 -> Words.concat(operand.get(), operand.get());
      case 5, 6 -> Words.union(operand.get(), operand.get());
      case 7 -> Words.star(operand.get());
      case 8 -> Words.plus(operand.get());
      case 9 -> Words.repeat(operand.get(), random.nextInt(2), 1 + random.nextInt(2));
      default -> Words.forever(operand.get());
    };
  }

  @Override
  public String toString() {
    return alphabet.isText() ? "text" : "events";
  }
}
