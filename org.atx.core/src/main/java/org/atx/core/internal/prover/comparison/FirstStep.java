package org.atx.core.internal.prover.comparison;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A comparison before its first letter. Spelling an output needs a step, so the initial outputs are
 * compared along with the first step.
 */
record FirstStep(Function<Branch, InputSearch.@Nullable Subject> firstStep)
    implements InputSearch.Subject {
  @Override
  public InputSearch.@Nullable Subject next(Branch branch) {
    return firstStep.apply(branch);
  }

  @Override
  public InputSearch.Subject map(UnaryOperator<Term> image) {
    return this;
  }
}
