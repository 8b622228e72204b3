package org.atx.core.internal.solve.arithmetic;

import de.uni_freiburg.informatik.ultimate.logic.Rational;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.Budget;

/**
 * Finds what a point gets wrong about products. Each lemma is the rule of signs for some product:
 * for x (y - z) that is monotonicity, and for (x - a) (y - b) a tangent plane. A point with x = 2,
 * y = 3 and xy = 5 makes (x - 2) (y - 3) negative, though a factor is zero. The candidates are
 * quadratic in the forms.
 */
final class ProductLemmas {
  private final Budget budget;
  private final Set<Monomial> monomials = new LinkedHashSet<>(Set.of(Monomial.ONE));

  /** The products whose values are narrowed down by tangents. */
  private final Set<Product> approximated = new LinkedHashSet<>();

  /** The products whose signs are looked at first, since there are only so many such lemmas. */
  private final List<Product> signed = new ArrayList<>();

  ProductLemmas(List<Polynomial> forms, Collection<Product> written, Budget budget) {
    this.budget = budget;
    Set<Polynomial> factors = new LinkedHashSet<>(forms);
    for (Product product : written) {
      product.expanded().monomials().forEach(this::define);
      factors.add(product.left().canonical());
      factors.add(product.right().canonical());
    }
    factors.forEach(form -> form.monomials().forEach(this::define));
    approximated.addAll(written);
    List<Polynomial> symbols = multipliedSymbols();
    for (int i = 0; i < symbols.size(); i++) {
      for (Polynomial earlier : symbols.subList(0, i)) {
        Polynomial difference = symbols.get(i).minus(earlier).canonical();
        approximated.addAll(products(difference, symbols));
        factors.add(difference);
        factors.add(symbols.get(i).plus(earlier));
      }
    }
    monomials.stream().filter(m -> m.degree() > 0).map(Polynomial::of).forEach(factors::add);
    List<Polynomial> all = List.copyOf(factors);
    for (int i = 0; i < all.size(); i++) {
      signed.addAll(products(all.get(i), all.subList(0, i + 1)));
    }
  }

  private List<Polynomial> multipliedSymbols() {
    return monomials.stream()
        .filter(monomial -> monomial.degree() > 1)
        .flatMap(monomial -> monomial.factors().stream())
        .distinct()
        .map(Polynomial::of)
        .toList();
  }

  /** Takes note of a monomial, as the product of its first factor and the others. */
  private void define(Monomial monomial) {
    if (monomials.add(monomial) && monomial.degree() > 1) {
      Monomial first = Monomial.of(monomial.factors().get(0));
      Monomial others = new Monomial(monomial.factors().subList(1, monomial.degree()));
      define(first);
      define(others);
      approximated.add(new Product(Polynomial.of(first), Polynomial.of(others)));
    }
  }

  /** Those of the products that need no new monomial. */
  private List<Product> products(Polynomial left, List<Polynomial> rights) {
    List<Product> products = new ArrayList<>();
    for (Polynomial right : rights) {
      budget.spend(1);
      if (monomials.contains(left.highest().times(right.highest()))) {
        budget.spend(left.weightTimes(right));
        Product product = new Product(left, right);
        if (monomials.containsAll(product.expanded().monomials())) {
          products.add(product);
        }
      }
    }
    return products;
  }

  /** Lemmas that fail at a point; none only if all its products are right. */
  List<Formula> against(Point point) {
    List<Formula> lemmas = broken(signed.stream(), point);
    return lemmas.isEmpty()
        ? broken(approximated.stream().flatMap(product -> tangents(product, point)), point)
        : lemmas;
  }

  private List<Formula> broken(Stream<Product> products, Point point) {
    List<Formula> lemmas = new ArrayList<>();
    for (Product product : products.distinct().toList()) {
      budget.spend(2 * product.expanded().weight());
      if (product.hasWrongSignAt(point)) {
        lemmas.add(product.signRule());
      }
    }
    return lemmas;
  }

  /**
   * Tangents at the corners of a cell around the point, of which one rules it out. The cell is as
   * large as the error allows, so the search bisects and its numbers stay short. Its sides are in
   * proportion to the factors. Two more tangents lie on the axes, and hold however far one goes.
   */
  private static Stream<Product> tangents(Product product, Point point) {
    Rational error = product.errorAt(point).abs();
    if (error.signum() == 0) {
      return Stream.empty();
    }
    Rational x = product.left().at(point);
    Rational y = product.right().at(point);
    int area = Rationals.logarithm(error) - 1;
    int skew = magnitude(x) - magnitude(y);
    List<Product> tangents = new ArrayList<>();
    for (Rational a : ends(product.left(), x, Math.floorDiv(area + skew, 2))) {
      for (Rational b : ends(product.right(), y, Math.floorDiv(area - skew, 2))) {
        tangents.add(product.around(a, b));
      }
    }
    tangents.add(product.around(x.floor(), Rational.ZERO));
    tangents.add(product.around(Rational.ZERO, y.floor()));
    return tangents.stream();
  }

  private static int magnitude(Rational number) {
    return Rationals.logarithm(number.abs().add(Rational.ONE));
  }

  /** The multiples of a power of two that lie around the value of a factor. */
  private static List<Rational> ends(Polynomial factor, Rational value, int exponent) {
    if (exponent <= 0 && factor.monomials().stream().allMatch(Monomial::isInteger)) {
      return List.of(value);
    }
    Rational width = Rationals.power(2, exponent);
    Rational low = value.div(width).floor().mul(width);
    return List.of(low, low.add(width));
  }
}
