package org.atx.core.internal.symbolic;

import java.util.List;
import java.util.Set;
import org.atx.core.internal.match.Program;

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
    return Successor.of(subject, Set.of(), Facts.NONE, List.of(), 0, Program.END).situation();
  }
}
