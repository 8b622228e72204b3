package org.atx.core.internal.match;

import org.atx.core.term.Term;
import org.atx.core.term.Value;
import org.atx.core.word.Word;

/** Answers the questions that matching asks about letters. */
@FunctionalInterface
public interface Oracle {
  /** For concrete letters, about which every condition folds to a constant. */
  Oracle CONCRETE = Value.TRUE::equals;

  boolean holds(Term condition);

  /** Whether the text before the letter ends with a word of a pattern. By default there is none. */
  default boolean follows(Word context) {
    return false;
  }
}
