package org.atx.dsl.validation;

import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.transducer.Transducer;

/** How much work the checks of a spec may take. */
public final class Budgets {
  /** Warnings that nobody asked for get this share of the budget, so that typing stays fluent. */
  public static final double UNASKED_SHARE = 0.1;

  private Budgets() {}

  static Budget sized(Budget budget, Transducer<?>... transducers) {
    long transitions =
        Stream.of(transducers)
            .flatMap(transducer -> transducer.stages().stream())
            .mapToLong(transducer -> transducer.transitions().size())
            .sum();
    return budget.forTransitions(transitions);
  }
}
