package org.atx.core.domain;

import java.util.Set;
import org.atx.core.term.EventType;

/** Says which details a widening gives up. A domain may define precisions of its own. */
public interface Precision {
  /** Gives up everything. */
  Precision TOP = new Top();

  /** For outputs: keeps which letters occur, but not their order or number. */
  Precision UNORDERED = new Unordered();

  /** For outputs: puts any value in the place of each parameter and variable. */
  Precision UNBOUND = new Unbound();

  /**
   * Joins in a word, which has no parameters if it is an output. A domain of other words ignores
   * it.
   */
  static <W> Precision including(W word) {
    return new Including<>(word);
  }

  /** The type of {@link #including}. */
  record Including<W>(W word) implements Precision {}

  /** The type of {@link #TOP}. */
  record Top() implements Precision {}

  /** The type of {@link #UNORDERED}. */
  record Unordered() implements Precision {}

  /** The type of {@link #UNBOUND}. */
  record Unbound() implements Precision {}

  /** For inputs: looks at no more than so many letters after the consumed one. */
  record Lookahead(int letters) implements Precision {
    public Lookahead {
      if (letters < 0) {
        throw new IllegalArgumentException("a lookahead cannot be negative");
      }
    }
  }

  /** Allows any value in these fields of an event. */
  record Fields(EventType event, Set<String> names) implements Precision {
    public Fields {
      names = Set.copyOf(names);
    }
  }
}
