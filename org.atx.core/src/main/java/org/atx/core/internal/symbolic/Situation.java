package org.atx.core.internal.symbolic;

import java.util.List;
import java.util.Set;

/**
 * A state of a symbolic search. Its variables are numbered from 0, oldest first, so that situations
 * that differ only in their names are equal.
 *
 * @param <S> what the search keeps track of
 */
public record Situation<S extends Symbolic<S>>(
    S subject, Set<Promise> promises, Facts facts, int variables) {

  /** Before any letter. */
  public static <S extends Symbolic<S>> Situation<S> of(S subject) {
    return Successor.start(subject, List.of()).situation();
  }

  /** The same promises and facts, with another subject. */
  public <T extends Symbolic<T>> Situation<T> with(T other) {
    return new Situation<>(other, promises, facts, variables);
  }
}
