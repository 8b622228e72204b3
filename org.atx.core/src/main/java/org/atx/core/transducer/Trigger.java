package org.atx.core.transducer;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.automata.PatternLanguages;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.match.Scanner;
import org.atx.core.internal.util.SharedPrefix;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Terms;
import org.atx.core.word.Construct;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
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
    unless = unless instanceof SharedPrefix ? unless : List.copyOf(unless);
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
        : new Trigger(
            kind,
            pattern,
            unless.isEmpty()
                ? patterns
                : Stream.concat(unless.stream(), patterns.stream()).toList());
  }

  /**
   * Whether it fires at the marker after the last letter.
   *
   * @param owner gives the letters and the keys
   * @throws LimitExceededException if that depends on the key
   */
  public boolean firesAtEnd(Transducer<?> owner) {
    return matchesEnd(pattern, owner)
        && unless.stream().noneMatch(rival -> matchesEnd(rival, owner));
  }

  private static boolean matchesEnd(Word pattern, Transducer<?> owner) {
    if (!Construct.FILTER.occursIn(pattern)
        || !new PatternLanguages(owner.alphabet(), Budget.standard()).mayMatchEnd(pattern)) {
      return false;
    } else if (testsAny(pattern, owner.keying().names())) {
      throw new LimitExceededException(
          "whether " + WordPrinter.print(pattern) + " matches at the end may depend on the key");
    } else if (!Program.of(pattern, owner.alphabet()).contexts().isEmpty()) {
      throw new LimitExceededException(
          "whether "
              + WordPrinter.print(pattern)
              + " matches at the end depends on the text before");
    }
    return Scanner.matchStart(Program.of(pattern, owner.alphabet()), List.of()).isPresent();
  }

  private static boolean testsAny(Word pattern, List<String> names) {
    return (pattern instanceof Word.Where where
            && !Collections.disjoint(Terms.parameters(where.condition()), names))
        || Words.operands(pattern).stream().anyMatch(operand -> testsAny(operand, names));
  }

  /**
   * The code points at which it fires, if its patterns are {@linkplain Patterns#codePoints sets of
   * them}.
   */
  public Optional<CodePointSet> codePoints() {
    return unless.isEmpty()
        ? Patterns.codePoints(pattern)
        : Patterns.codePoints(pattern)
            .flatMap(own -> Patterns.codePoints(Words.union(unless)).map(own::minus));
  }

  /**
   * One pattern that matches where this fires, as far as its own pattern and with the same
   * bindings.
   */
  public Word asPattern(Transducer<?> owner) {
    Set<String> taken = new HashSet<>(Words.parameters(pattern));
    List<Word> absent =
        unless.stream()
            .map(rival -> Words.not(Patterns.renamedApart(rival, taken, owner.keying().names())))
            .toList();
    if (absent.isEmpty()) {
      return pattern;
    } else if (firesAtEnd(owner)) {
      // 'not' never matches the end.
      return Words.and(pattern, Words.union(Words.and(absent), Word.END));
    }
    return pattern.equals(Word.ANY) ? Words.and(absent) : Words.and(pattern, Words.and(absent));
  }

  /** The most letters after the consumed one that it may read. Empty if there is no bound. */
  public OptionalInt lookahead() {
    return Patterns.lookahead(
        Words.union(Stream.concat(Stream.of(pattern), unless.stream()).toList()));
  }
}
