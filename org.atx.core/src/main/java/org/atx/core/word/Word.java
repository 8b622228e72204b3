package org.atx.core.word;

import java.util.List;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * An abstract word: a set of concrete words, written as a regular expression that may have
 * parameters. Words are immutable; build them with {@link Words}. They are equal as Java objects if
 * they are written alike. To compare what they denote, ask their domain.
 *
 * <p>As a pattern, a word captures: a parameter binds where it first occurs, and must be equal
 * wherever it occurs again. As an output, it is a template that bindings fill in. The order of
 * alternatives matters only to captures.
 */
public sealed interface Word {
  /** {@code none}: no word at all. */
  Word NONE = new None();

  /** {@code ""}: the empty word. */
  Word EMPTY = new Literal(List.of());

  /** {@code any}: any one letter. */
  Word ANY = new Any();

  /** {@code end}: the marker after the last letter of the input. */
  Word END = new End();

  /** The number of letters and operators that it takes to write the word down. */
  long size();

  /** The type of {@link #NONE}. */
  record None() implements Word {
    @Override
    public long size() {
      return 1;
    }
  }

  /** The type of {@link #ANY}. */
  record Any() implements Word {
    @Override
    public long size() {
      return 1;
    }
  }

  /** The type of {@link #END}. */
  record End() implements Word {
    @Override
    public long size() {
      return 1;
    }
  }

  /** Exactly these concrete letters. */
  record Literal(List<Letter> letters) implements Word {
    public Literal {
      letters = List.copyOf(letters);
    }

    @Override
    public long size() {
      return letters.size();
    }
  }

  /** One code point of a set. */
  record CharClass(CodePointSet set) implements Word {
    @Override
    public long size() {
      return 1;
    }
  }

  /** One event, of which some field is a wildcard, a parameter or a template. */
  record Event(Letter shape) implements Word {
    @Override
    public long size() {
      return 1;
    }
  }

  /**
   * In an output, the term's value: spelled out in text, and as the captured events among events.
   * In a pattern, the term is a parameter: it matches what is bound, or else binds one letter.
   */
  record Insert(Term term) implements Word {
    @Override
    public long size() {
      return 1;
    }
  }

  /** The body, {@code min} to {@code max} times. */
  record Repeat(Word body, int min, int max) implements Word {
    /** The {@code max} of a repetition without an upper bound. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    @Override
    public long size() {
      return 1 + body.size();
    }
  }

  /** The body, without end. The empty word repeated forever is the empty word. */
  record Forever(Word body) implements Word {
    @Override
    public long size() {
      return 1 + body.size();
    }
  }

  /** {@code body as $name}. */
  record Capture(Word body, String name) implements Word {
    @Override
    public long size() {
      return 1 + body.size();
    }
  }

  /** The words of the body for which the condition holds. */
  record Where(Word body, Term condition) implements Word {
    @Override
    public long size() {
      return 1 + body.size();
    }
  }

  /** One letter at which the body does not match. Parameters first bound in it are local to it. */
  record Not(Word body) implements Word {
    @Override
    public long size() {
      return 1 + body.size();
    }
  }

  /** Matches where all operands do, as far as the longest of them. */
  record And(List<Word> operands) implements Word {
    public And {
      operands = List.copyOf(operands);
    }

    @Override
    public long size() {
      return 1 + operands.stream().mapToLong(Word::size).sum();
    }
  }

  /**
   * Consumes nothing, and matches where the input goes on with a word of the body, or if {@code
   * behind}, where the text so far ends with one; if {@code negated}, where it does not. Looking
   * behind comes before a pattern's first letter, and looking ahead after it. Parameters first
   * bound in the body are local to it.
   */
  record Lookaround(Word body, boolean behind, boolean negated) implements Word {
    @Override
    public long size() {
      return 1 + body.size();
    }
  }

  /**
   * The longest match of the body, unless an earlier rival has one as long, or a later one a
   * longer. It is a whole pattern.
   */
  record Longest(List<Word> earlier, Word body, List<Word> later) implements Word {
    public Longest {
      earlier = List.copyOf(earlier);
      later = List.copyOf(later);
    }

    @Override
    public long size() {
      return 1 + Words.operands(this).stream().mapToLong(Word::size).sum();
    }
  }

  /** The parts, one after the other. */
  final class Concat extends Composite implements Word {
    Concat(List<Word> parts) {
      super(parts);
    }
  }

  /** Any of the parts. */
  final class Union extends Composite implements Word {
    Union(List<Word> parts) {
      super(parts);
    }
  }

  /**
   * A word of two or more parts. Outputs share their parts, and can be far larger written down than
   * in memory, so what is asked of them often is computed once.
   */
  abstract sealed class Composite {
    private static final long LARGEST_SIZE = 1L << 48;

    private final List<Word> parts;
    private final int hash;
    private final long size;
    final int constructs;

    private Composite(List<Word> parts) {
      this.parts = List.copyOf(parts);
      this.hash = 31 * this.parts.hashCode() + (this instanceof Union ? 1 : 0);
      long total = 1;
      int found = 0;
      for (Word part : parts) {
        total = Math.min(LARGEST_SIZE, total + part.size());
        found |= Construct.allIn(part);
      }
      this.size = total;
      this.constructs = found;
    }

    /** The parts, in order. */
    public final List<Word> parts() {
      return parts;
    }

    /** See {@link Word#size()}. */
    public final long size() {
      return size;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Composite that
              && hash == that.hash
              && (this instanceof Union) == (that instanceof Union)
              && parts.equals(that.parts));
    }

    @Override
    public final int hashCode() {
      return hash;
    }

    @Override
    public final String toString() {
      return (this instanceof Union ? "Union" : "Concat") + parts;
    }
  }
}
