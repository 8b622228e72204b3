package org.atx.core.internal.solve.arithmetic;

import de.uni_freiburg.informatik.ultimate.logic.Term;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import de.uni_freiburg.informatik.ultimate.smtinterpol.theory.linar.LASharedTerm;
import de.uni_freiburg.informatik.ultimate.smtinterpol.theory.linar.LinVar;
import java.util.Collection;

/**
 * Measures SMTInterpol's work by what it counts, never by its clocks. Counting its decisions would
 * not do: cuts make the tableau and its numbers grow, so a late one can take a thousand times as
 * long as an early one.
 */
final class SmtMeter {
  private static final int CELLS_PER_STEP = 8;

  private final SMTInterpol solver;
  private final Collection<Term> variables;
  private long pivots;
  private long cuts;
  private long operation = 1;

  SmtMeter(SMTInterpol solver, Collection<Term> variables) {
    this.solver = solver;
    this.variables = variables;
  }

  /** The cuts and branches on integers, up to the last reading. */
  long cuts() {
    return cuts;
  }

  /** The steps since the last reading. */
  long read() {
    Object[][] statistics = (Object[][]) solver.getClausifier().getLASolver().getStatistics()[1];
    long newPivots = count(statistics, "Pivot") - pivots;
    long newCuts = count(statistics, "Cuts") + count(statistics, "Branches") - cuts;
    pivots += newPivots;
    cuts += newCuts;
    if (newPivots + newCuts > 0) {
      operation = Costs.number(longestValue());
    }
    // Bounds are propagated along some rows, a pivot changes some cells, and a cut reads them all.
    long cellsPerRow = 2 + (newPivots + 8 * newCuts) * variables.size();
    return Costs.DECISION + count(statistics, "Vars") * cellsPerRow * operation / CELLS_PER_STEP;
  }

  private static long count(Object[][] statistics, String name) {
    for (Object[] entry : statistics) {
      if (entry[0].equals(name)) {
        return ((Number) entry[1]).longValue();
      }
    }
    throw new IllegalStateException("SMTInterpol does not count " + name);
  }

  private int longestValue() {
    int bits = 0;
    for (Term variable : variables) {
      LASharedTerm known = solver.getClausifier().getLATerm(variable);
      if (known != null) {
        for (LinVar column : known.getSummands().keySet()) {
          bits = Math.max(bits, Rationals.length(column.getValue().getRealValue()));
        }
      }
    }
    return bits;
  }
}
