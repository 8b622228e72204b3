package org.atx.core.domain;

import java.util.Set;
import org.atx.core.lattice.Lattice;
import org.atx.core.term.Bindings;

/**
 * A lattice of abstract words, each of which denotes a set of concrete words. The bottom denotes no
 * word. Implementations are immutable and safe to share between threads.
 *
 * <p>Laws: {@link #concat} is associative, distributes over joins, has {@link #empty} as its unit
 * and the bottom as its zero. An operation that has to look at what a word denotes needs a word
 * without free parameters, so {@link #bind} them first.
 *
 * @param <W> the abstract words
 */
public interface WordDomain<W> extends Lattice<W> {
  /** The domain's name in a spec, such as {@code text}. */
  String name();

  /** The abstract word that denotes just the empty word. */
  W empty();

  /** Each left word followed by each right word. An infinite word absorbs what follows it. */
  W concat(W left, W right);

  /** What remains of the words of {@code word} after a finite prefix from {@code prefix}. */
  W leftQuotient(W word, W prefix);

  /** The first letters of the words. */
  W head(W word);

  /** What remains of the words after their first letter. */
  default W tail(W word) {
    return leftQuotient(word, head(word));
  }

  /** A word that covers this one. A precision that the domain does not know changes nothing. */
  default W widen(W word, Precision precision) {
    return precision instanceof Precision.Top ? top() : word;
  }

  /** The names of the parameters that {@link #bind} can give a value. */
  default Set<String> parameters(W word) {
    return Set.of();
  }

  /** The word with its parameters replaced by their values; those without one stay. */
  default W bind(W word, Bindings bindings) {
    return word;
  }

  /** The word as a spec would write it. */
  String print(W word);
}
