package org.atx.core.internal.solve.words;

import java.util.Collection;
import org.atx.core.Budget;
import org.atx.core.internal.solve.Solution;
import org.atx.core.internal.solve.Solver;
import org.atx.core.term.Term;

/**
 * Answers the questions about numbers that a search among words asks, at the cost of that search.
 */
final class Numbers {
  /** A solver gives arithmetic only a share of its budget, which would be too little of a share. */
  private static final int HEADROOM = 4;

  private final Budget payer;
  private final Budget own;
  private final Solver solver;

  Numbers(Budget payer) {
    this.payer = payer;
    this.own = payer.times(HEADROOM);
    this.solver = new Solver(own);
  }

  Solution solve(Collection<Term> conditions) {
    long before = own.spent();
    try {
      return solver.solve(conditions);
    } finally {
      payer.spend(own.spent() - before);
    }
  }
}
