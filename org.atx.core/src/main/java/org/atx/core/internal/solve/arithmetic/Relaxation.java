package org.atx.core.internal.solve.arithmetic;

import de.uni_freiburg.informatik.ultimate.logic.Script;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.atx.core.Budget;
import org.atx.core.term.Term.Relation;

/**
 * Solves a growing conjunction of formulas over integers and reals.
 *
 * <p>SMTInterpol's search for integers mostly ends after a few cuts, or else runs off towards
 * infinity, and which of the two depends on the order of the variables. So a run that takes long is
 * given up for one with another order, and every other run stays within a box around zero. Some
 * runs get ever more patience, so that the budget is the only limit.
 */
final class Relaxation {
  private static final int USUAL_CUTS = 16;
  private static final int BOX_GROWTH = 16;

  private final Budget budget;
  private final List<Formula> formulas = new ArrayList<>();
  private final Random random = new Random(0);
  private SmtQuery query;

  Relaxation(Budget budget) {
    this.budget = budget;
    query = new SmtQuery(budget);
  }

  void add(Formula formula) {
    formulas.add(formula);
    query.add(formula);
  }

  /** A point at which all formulas so far hold, if there is one. */
  Optional<Point> solve() {
    long radius = BOX_GROWTH;
    for (long round = 1; ; round++) {
      long patience = USUAL_CUTS * Long.lowestOneBit(round);
      Script.LBool answer = query.check(patience);
      if (answer != Script.LBool.UNKNOWN) {
        return answer == Script.LBool.SAT ? Optional.of(query.model()) : Optional.empty();
      }
      query = shuffled();
      SmtQuery boxed = shuffled();
      boxed.add(box(radius));
      answer = boxed.check(patience);
      if (answer == Script.LBool.SAT) {
        return Optional.of(boxed.model());
      } else if (answer == Script.LBool.UNSAT && radius <= Long.MAX_VALUE / BOX_GROWTH) {
        radius *= BOX_GROWTH;
      }
    }
  }

  private SmtQuery shuffled() {
    List<Monomial> order = new ArrayList<>(Formula.all(formulas).monomials());
    Collections.shuffle(order, random);
    SmtQuery fresh = new SmtQuery(budget);
    for (Monomial monomial : order) {
      // This says nothing, but it introduces the variable and lets the search choose its sign.
      Polynomial form = Polynomial.of(monomial);
      fresh.add(Formula.sign(form, Relation.AT_MOST).or(Formula.sign(form, Relation.AT_LEAST)));
    }
    formulas.forEach(fresh::add);
    return fresh;
  }

  private Formula box(long radius) {
    return Formula.all(
        Formula.all(formulas).symbols().stream()
            .filter(symbol -> symbol.kind() != Symbol.Kind.INTEGER)
            .map(symbol -> Formula.between(-radius, Polynomial.of(symbol), radius))
            .toList());
  }
}
