package org.atx.core.internal.solve;

import java.util.ArrayList;
import java.util.List;
import org.atx.core.Budget;
import org.atx.core.term.Term;

/** Decides linear atoms, and looks for a model whose numbers are short and have an end. */
final class ArithmeticSolver {
  private static final int READABLE_LENGTH = 7;
  private static final List<SmtQuery.Grid> READABLE =
      List.of(new SmtQuery.Grid(0, 1_000), new SmtQuery.Grid(2, 1_000_000));
  private static final List<SmtQuery.Grid> FINITE =
      List.of(new SmtQuery.Grid(4, 0), new SmtQuery.Grid(24, 0));

  private final Budget budget;

  ArithmeticSolver(Budget budget) {
    this.budget = budget;
  }

  /** Whether an atom is one of those that it takes. */
  static boolean applies(Term atom) {
    return LinearTerms.isLinear(atom);
  }

  Solution solve(List<Term> atoms) {
    Solution exact = new SmtQuery(budget, null).solve(atoms);
    if (exact instanceof Solution.Unsatisfiable
        || (exact instanceof Solution.Satisfiable found
            && found.model().values().stream()
                .allMatch(value -> value.spelled().length() <= READABLE_LENGTH))) {
      return exact;
    }
    List<SmtQuery.Grid> grids = new ArrayList<>(READABLE);
    if (exact instanceof Solution.Unknown) {
      grids.addAll(FINITE);
    }
    for (SmtQuery.Grid grid : grids) {
      if (new SmtQuery(budget, grid).solve(atoms) instanceof Solution.Satisfiable nicer) {
        return nicer;
      }
    }
    return exact;
  }
}
