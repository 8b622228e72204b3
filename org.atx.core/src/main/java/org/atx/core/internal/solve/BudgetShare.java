package org.atx.core.internal.solve;

import java.util.List;
import java.util.function.Function;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;

/**
 * A fraction of a budget's limit. A search that may not end gets one, so that the questions after
 * it can still be asked.
 */
record BudgetShare(double fraction) {
  /** What the search says of the atoms, or unknown if it needs more. The budget pays for it. */
  Solution spend(Budget budget, List<Term> atoms, Function<Budget, Solution> search) {
    Budget share = budget.times(fraction);
    Solution solution;
    try {
      solution = search.apply(share);
    } catch (LimitExceededException exceeded) {
      solution =
          new Solution.Unknown(
              "the budget ran out before the solver could tell whether "
                  + Syntax.print(Terms.all(atoms))
                  + " can hold");
    }
    budget.spend(share.spent());
    return solution;
  }
}
