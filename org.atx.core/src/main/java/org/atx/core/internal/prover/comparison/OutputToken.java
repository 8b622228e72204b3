package org.atx.core.internal.prover.comparison;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.atx.core.internal.symbolic.Obligation;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** A piece of a plain output, as an {@link OutputEquation} compares them. */
sealed interface OutputToken {
  /** A token that stays is carried, renamed and hashed at each step. */
  long COST = 20;

  static boolean hasHole(List<OutputToken> word) {
    return word.stream().anyMatch(Hole.class::isInstance);
  }

  static List<OutputToken> mapAll(List<OutputToken> word, UnaryOperator<Term> image) {
    return word.stream().map(token -> token.map(image)).toList();
  }

  default OutputToken map(UnaryOperator<Term> image) {
    return this;
  }

  default OutputToken inverse() {
    return this instanceof Inverse inverse ? inverse.token : new Inverse(this);
  }

  /** Whether it is one symbol of the output, rather than any number of them. */
  default boolean isSymbol() {
    return false;
  }

  /** Whether it is a symbol that is known. Such symbols are the same only if they are equal. */
  default boolean isConstant() {
    return false;
  }

  /** The condition under which two symbols are the same. */
  default Term sameAs(OutputToken other) {
    if (this instanceof Field ours && other instanceof Field theirs) {
      return Terms.equal(ours.value, theirs.value);
    }
    return this instanceof Text ours && other instanceof Text theirs
        ? Terms.equal(ours.value, theirs.value)
        : Value.of(equals(other));
  }

  /** The beginning of an event of some type, or else {@link #END_OF_STRING}. */
  record Border(Optional<EventType> event) implements OutputToken {
    static final OutputToken END_OF_STRING = new Border(Optional.empty());

    @Override
    public boolean isSymbol() {
      return true;
    }

    @Override
    public boolean isConstant() {
      return true;
    }
  }

  /** The value of an event's field that is not a string. */
  record Field(Term value) implements OutputToken {
    public Field {
      // An integer may stand in a decimal field.
      if (value instanceof Value.Int integer) {
        value = Value.of(BigDecimal.valueOf(integer.value()));
      }
    }

    @Override
    public OutputToken map(UnaryOperator<Term> image) {
      return new Field(image.apply(value));
    }

    @Override
    public boolean isSymbol() {
      return true;
    }

    @Override
    public boolean isConstant() {
      return value instanceof Value;
    }
  }

  /** A variable that is spelled out, or one constant code point. */
  record Text(Term value, Spelling spelling) implements OutputToken {
    /** The tokens of a constant, or of a variable. */
    static List<OutputToken> of(Term value, Spelling spelling) {
      if (!(value instanceof Value constant)) {
        return List.of(new Text(value, spelling));
      }
      return Letter.text(spelling.apply(constant.spelled())).stream()
          .<OutputToken>map(letter -> new Text(letter.fields().get(0), Spelling.PLAIN))
          .toList();
    }

    @Override
    public OutputToken map(UnaryOperator<Term> image) {
      return isConstant() ? this : new Text(image.apply(value), spelling);
    }

    @Override
    public boolean isSymbol() {
      return spelling.equals(Spelling.PLAIN)
          && !(value instanceof Term.Variable variable && variable.type() != Type.CODE_POINT);
    }

    @Override
    public boolean isConstant() {
      return value instanceof Value;
    }
  }

  /**
   * The part of a parameter's value that lies ahead in the input.
   *
   * @param begun whether events of it have been spelled, so that a space comes before the next
   */
  record Hole(
      Obligation.LongestMatch longestMatch,
      String name,
      Role role,
      Spelling spelling,
      boolean begun)
      implements OutputToken {
    @Override
    public OutputToken map(UnaryOperator<Term> image) {
      return new Hole(longestMatch.map(image), name, role, spelling, begun);
    }
  }

  /** All that one of the two transducers emits from the next letter on. */
  enum Future implements OutputToken {
    LEFT,
    RIGHT
  }

  /**
   * Takes a token away again. Words with inverses form a group, in which they can be subtracted.
   */
  record Inverse(OutputToken token) implements OutputToken {}

  /** What a term stands for in an output. */
  enum Role {
    TEXT,
    EVENTS,
    FIELD
  }
}
