package org.atx.core.internal.symbolic;

import java.util.List;
import java.util.Set;

/**
 * A state of a symbolic search. Its variables are numbered from 0, oldest first, so that search
 * states that differ only in their names are equal.
 *
 * @param <S> what the search keeps track of
 */
public record SearchState<S extends Symbolic<S>>(
    S subject, Set<Obligation> obligations, PathCondition facts, int variables) {

  /** Before any letter. */
  public static <S extends Symbolic<S>> SearchState<S> of(S subject) {
    return Successor.start(subject, List.of()).searchState();
  }

  /** The same obligations and facts, with another subject. */
  public <T extends Symbolic<T>> SearchState<T> with(T other) {
    return new SearchState<>(other, obligations, facts, variables);
  }
}
