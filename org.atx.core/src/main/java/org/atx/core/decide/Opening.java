package org.atx.core.decide;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A comparison before its first letter. Spelling an output takes a turn, so the initial outputs are
 * compared along with the first step.
 */
record Opening(Function<Turn, Search.@Nullable Subject> firstStep) implements Search.Subject {
  @Override
  public Search.@Nullable Subject next(Turn turn) {
    return firstStep.apply(turn);
  }

  @Override
  public Search.Subject map(UnaryOperator<Term> image) {
    return this;
  }
}
