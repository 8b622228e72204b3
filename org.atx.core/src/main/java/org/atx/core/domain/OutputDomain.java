package org.atx.core.domain;

import java.util.List;
import org.atx.core.Budget;

/**
 * A domain of finite and infinite words that transitions emit.
 *
 * <p>Laws: {@code star(w)} is the least x that includes the empty word and {@code concat(w, x)}, or
 * in a domain that cannot say that, includes it. The widened word includes the word. {@link #bind}
 * distributes over joins and concatenation, and never turns a word into the bottom.
 *
 * @param <W> the abstract words
 */
public interface OutputDomain<W> extends WordDomain<W> {
  /** The word, any finite number of times. */
  W star(W word);

  /** The word, without end. The empty word repeated forever is the empty word. */
  W forever(W word);

  /** Whether the word denotes exactly one finite word once its parameters are bound. */
  boolean isPlain(W word);

  /** The words, one after the other. Override it where that beats concatenating in pairs. */
  default W concatAll(List<W> words) {
    W result = empty();
    for (W word : words) {
      result = concat(result, word);
    }
    return result;
  }

  /**
   * Pieces that concatenate to the word, as small as possible. Runs share equal pieces, which is
   * how they notice that two paths have emitted the same.
   */
  default List<W> factors(W word) {
    return word.equals(empty()) ? List.of() : List.of(word);
  }

  /** Whether order and repetition mean nothing, so that concatenation is the join. */
  default boolean isUnordered() {
    return false;
  }

  /** An equivalent word that is written as a person would write it. */
  default W simplify(W word) {
    return word;
  }

  /** This domain, with its work charged to a budget. The result is for one thread. */
  default OutputDomain<W> within(Budget budget) {
    return this;
  }
}
