package org.atx.core.internal.match;

import org.atx.core.term.Term;

/**
 * Something that a strand noted during a step: where a parameter's value lies, or that the match is
 * complete.
 *
 * @param place for a field, its index; for a boundary, 0 before the step's letter and 1 after it
 */
public record Mark(Kind kind, String name, int place) {
  public static final Mark FINISH = new Mark(Kind.FINISH, Term.IT.name(), 1);

  /** What was noted. */
  public enum Kind {
    /** A capture begins. */
    OPEN,
    /** A capture ends. */
    CLOSE,
    /** A parameter takes a field of the step's letter. */
    FIELD,
    /** The match ends with the step's letter. */
    FINISH
  }
}
