package org.atx.core.transducer;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * When a transition fires, and how much it consumes.
 *
 * @param pattern must match; the empty word for an epsilon move
 * @param unless patterns that must not match, each with parameters of its own. This is what {@code
 *     else} and {@code ordered} come to.
 */
public record Trigger(Kind kind, Word pattern, List<Word> unless) {
  /** The trigger of an epsilon move. */
  public static final Trigger EPSILON = new Trigger(Kind.EPSILON, Word.EMPTY, List.of());

  /** How much a transition consumes. */
  public enum Kind {
    /** Nothing. */
    EPSILON,
    /** One letter; the rest of the match is lookahead. */
    ON,
    /** The longest match, but the end marker only where the match is nothing else. */
    TAKE
  }

  public Trigger {
    unless = List.copyOf(unless);
    if (kind == Kind.EPSILON && !(pattern.equals(Word.EMPTY) && unless.isEmpty())) {
      throw new IllegalArgumentException("an epsilon move has no pattern");
    }
  }

  /** {@code on pattern}. */
  public static Trigger on(Word pattern) {
    return new Trigger(Kind.ON, pattern, List.of());
  }

  /** {@code take pattern}. */
  public static Trigger take(Word pattern) {
    return new Trigger(Kind.TAKE, pattern, List.of());
  }

  /** This trigger, where none of some more patterns matches. */
  public Trigger unless(List<Word> patterns) {
    return patterns.isEmpty()
        ? this
        : new Trigger(kind, pattern, Stream.concat(unless.stream(), patterns.stream()).toList());
  }

  /** The most letters after the consumed one that it may read. Empty if there is no bound. */
  public OptionalInt lookahead() {
    return Patterns.lookahead(
        Words.union(Stream.concat(Stream.of(pattern), unless.stream()).toList()));
  }
}
