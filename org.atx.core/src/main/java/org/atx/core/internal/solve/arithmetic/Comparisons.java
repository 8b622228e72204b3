package org.atx.core.internal.solve.arithmetic;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.core.Budget;
import org.atx.core.term.Term;
import org.atx.core.term.Value;

/** Solves comparisons of numbers and their negations. Only the budget makes it give up. */
public final class Comparisons {
  private final Translation translation;
  private final Budget budget;

  public Comparisons(List<Term> atoms, Budget budget) {
    this.translation = new Translation(atoms, budget);
    this.budget = budget;
  }

  /** Values for which all hold, if there are any. */
  public Optional<Map<Term.Variable, Value>> solve() {
    return solve(translation.formula());
  }

  /** Likewise, but only among values that are short to write. */
  public Optional<Map<Term.Variable, Value>> solveWithSmallValues() {
    return solveWithin(0, 10).or(() -> solveWithin(0, 1_000)).or(() -> solveWithin(2, 1_000_000));
  }

  private Optional<Map<Term.Variable, Value>> solveWithin(int places, long magnitude) {
    List<Formula> conjuncts = new ArrayList<>(List.of(translation.formula()));
    for (Symbol symbol : translation.variables().values()) {
      Polynomial value = Polynomial.of(symbol);
      conjuncts.add(Formula.between(-magnitude, value, magnitude));
      if (!symbol.isInteger()) {
        conjuncts.add(Formula.whole(value.times(Rationals.power(10, places))));
      }
    }
    return solve(Formula.all(conjuncts));
  }

  private Optional<Map<Term.Variable, Value>> solve(Formula goal) {
    return ProductSearch.solve(goal, translation.products(), budget).map(this::model);
  }

  private Map<Term.Variable, Value> model(Point point) {
    Map<Term.Variable, Value> model = new LinkedHashMap<>();
    translation
        .variables()
        .forEach(
            (variable, symbol) -> {
              BigDecimal number = Rationals.toDecimal(point.valueOf(symbol));
              model.put(
                  variable,
                  symbol.isInteger() ? Value.of(number.longValueExact()) : Value.of(number));
            });
    return model;
  }
}
