package org.atx.core.internal.solve.arithmetic;

import java.util.List;
import java.util.Optional;
import org.atx.core.Budget;

/**
 * Decides a formula over integers and decimals as if its monomials were independent. SMTInterpol
 * solves it over the reals. Then either a decimal point lies close by, or a lemma rules out the
 * whole {@link Face}: {@code 3x = 1} has a real solution, but would need 3 to divide 1. Each round
 * is one query. It ends, since there are only so many faces, each with only so many lemmas.
 */
final class LinearSearch {
  private final Budget budget;
  private final List<Polynomial> forms;
  private final Formula fitsLongs;
  private final Relaxation query;

  LinearSearch(Formula goal, Budget budget) {
    this.budget = budget;
    forms = goal.forms().distinct().toList();
    fitsLongs =
        Formula.all(
            goal.symbols().stream()
                .filter(symbol -> symbol.kind() == Symbol.Kind.LONG)
                .map(Polynomial::of)
                .map(form -> Formula.between(Long.MIN_VALUE, form, Long.MAX_VALUE))
                .toList());
    query = new Relaxation(budget);
    query.add(goal);
  }

  static Optional<Point> solve(Formula goal, Budget budget) {
    if (goal.is(false)) {
      return Optional.empty();
    }
    return new LinearSearch(goal, budget).next().map(face -> face.decimalPoint(goal));
  }

  void learn(Formula lemma) {
    query.add(lemma);
  }

  /** A face with decimal points, around a point that satisfies the goal and the lemmas. */
  Optional<Face> next() {
    for (Optional<Point> model = query.solve(); model.isPresent(); model = query.solve()) {
      // Bounds this wide slow the search down, and seldom matter.
      if (!fitsLongs.holdsAt(model.get())) {
        learn(fitsLongs);
        continue;
      }
      Face face = new Face(forms, model.get(), budget);
      Optional<Formula> obstacle = face.obstacle();
      if (obstacle.isEmpty()) {
        return Optional.of(face);
      }
      learn(obstacle.get());
    }
    return Optional.empty();
  }
}
