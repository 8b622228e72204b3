package org.atx.core.internal.solve.arithmetic;

import de.uni_freiburg.informatik.ultimate.logic.Rational;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.term.Term.Relation;
import org.jspecify.annotations.Nullable;

/**
 * Solves a formula with products by incremental linearization. Each round takes a model in which
 * products are variables, looks for a true one nearby, and else learns why the model is wrong. For
 * {@code x * x < 0}, any model breaks the rule of signs, and with that lemma there is none.
 *
 * <p>A round costs two linear searches. Where the factors are bounded integers, the rounds end; in
 * general the question is undecidable.
 */
final class ProductSearch {
  private final Formula goal;
  private final Collection<Product> written;
  private final Budget budget;
  private final List<Polynomial> forms;
  private final List<Monomial> products;
  private final List<Symbol> factors;
  private final List<Formula> untried = new ArrayList<>();
  private final LinearSearch linear;
  private @Nullable ProductLemmas lemmas;

  private ProductSearch(Formula goal, Collection<Product> written, Budget budget) {
    this.goal = goal;
    this.written = written;
    this.budget = budget;
    linear = new LinearSearch(goal, budget);
    forms = goal.forms().map(Polynomial::canonical).distinct().toList();
    products = goal.monomials().stream().filter(monomial -> monomial.degree() > 1).toList();
    factors =
        new ArrayList<>(
            products.stream().flatMap(product -> product.factors().stream()).distinct().toList());
  }

  /** A point at whose symbols the goal holds, if there is one. */
  static Optional<Point> solve(Formula goal, Collection<Product> written, Budget budget) {
    return goal.forms().allMatch(form -> form.degree() <= 1)
        ? LinearSearch.solve(goal, budget)
        : new ProductSearch(goal, written, budget).search();
  }

  private Optional<Point> search() {
    forms.forEach(form -> linear.learn(rationalRoots(form)));
    for (Optional<Face> face = linear.next(); face.isPresent(); face = linear.next()) {
      Optional<Point> solution = solutionNear(face.get());
      if (solution.isPresent()) {
        return solution;
      }
      ruleOut(face.get().point());
    }
    return Optional.empty();
  }

  /** Fixes some factors at values that have not been tried, and solves for the rest. */
  private Optional<Point> solutionNear(Face face) {
    Point near = face.decimalPoint(Formula.all(goal, Formula.all(untried)));
    if (goal.holdsAt(near.multipliedOut())) {
      return Optional.of(near);
    }
    Map<Symbol, Rational> fixed = fixedFactors(near);
    Optional<Point> rest = LinearSearch.solve(goal.given(fixed), budget);
    if (rest.isEmpty()) {
      untried.add(anythingBut(fixed));
      linear.learn(anythingBut(fixed));
    }
    return rest.map(point -> monomial -> Polynomial.of(monomial).given(fixed).at(point));
  }

  /** The point is no solution, so a product is wrong there, or a factor is no decimal. */
  private void ruleOut(Point point) {
    if (lemmas == null) {
      lemmas = new ProductLemmas(forms, written, budget);
    }
    lemmas.against(point).forEach(linear::learn);
    for (Symbol factor : factors) {
      if (!Rationals.isDecimal(point.valueOf(factor))) {
        linear.learn(anythingBut(Map.of(factor, point.valueOf(factor))));
      }
    }
  }

  /** Values for enough factors to make the goal linear. The factors take turns in staying free. */
  private Map<Symbol, Rational> fixedFactors(Point point) {
    Collections.rotate(factors, 1);
    Set<Symbol> free = new HashSet<>();
    Map<Symbol, Rational> fixed = new LinkedHashMap<>();
    for (Symbol factor : factors) {
      free.add(factor);
      if (products.stream()
          .anyMatch(product -> product.factors().stream().filter(free::contains).count() > 1)) {
        free.remove(factor);
        fixed.put(factor, point.valueOf(factor));
      }
    }
    return fixed;
  }

  private static Formula anythingBut(Map<Symbol, Rational> values) {
    return Formula.all(
            values.entrySet().stream()
                .map(entry -> Polynomial.of(entry.getKey()).minus(entry.getValue()))
                .map(difference -> Formula.sign(difference, Relation.EQUAL))
                .toList())
        .negated();
  }

  /** If a x^n + ... is zero, and all in it but x is an integer, then so is a x: x is rational. */
  private static Formula rationalRoots(Polynomial form) {
    List<Symbol> decimals =
        form.monomials().stream()
            .flatMap(monomial -> monomial.factors().stream())
            .filter(symbol -> !symbol.isInteger())
            .distinct()
            .toList();
    Monomial highest = form.highest();
    if (decimals.size() != 1 || highest.degree() < 2 || !decimals.containsAll(highest.factors())) {
      return Formula.of(true);
    }
    return Formula.sign(form, Relation.EQUAL)
        .implies(Formula.whole(Polynomial.of(decimals.get(0)).times(form.coefficient(highest))));
  }
}
