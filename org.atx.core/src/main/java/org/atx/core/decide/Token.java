package org.atx.core.decide;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.atx.core.internal.symbolic.Promise;
import org.atx.core.term.EventType;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** A piece of a plain output, as {@link Equation} compares them. */
sealed interface Token {

  default Token map(UnaryOperator<Term> image) {
    return this;
  }

  /** The beginning of an event of some type, or else {@link #STOP}. */
  record Border(Optional<EventType> event) implements Token {
    /** Ends a string field, and an equation. */
    static final Token STOP = new Border(Optional.empty());
  }

  /** The spelling of a term with one variable, or one constant code point. */
  record Text(Term term) implements Token {
    boolean isOneLetter() {
      return term instanceof Value
          || (term instanceof Term.Variable variable && variable.type() == Type.CODE_POINT);
    }

    @Override
    public Token map(UnaryOperator<Term> image) {
      return new Text(image.apply(term));
    }
  }

  /** The value of an event's field that is not a string. */
  record Field(Term term) implements Token {
    @Override
    public Token map(UnaryOperator<Term> image) {
      return new Field(image.apply(term));
    }
  }

  /**
   * The part of a capture that lies ahead.
   *
   * @param template the winner's parameter, perhaps under built-in words
   */
  record Hole(Promise.Winner winner, Term template, Role role) implements Token {
    @Override
    public Token map(UnaryOperator<Term> image) {
      return new Hole(winner.map(image), template, role);
    }
  }

  /** What a term stands for in an output. */
  enum Role {
    TEXT,
    EVENTS,
    FIELD
  }
}
