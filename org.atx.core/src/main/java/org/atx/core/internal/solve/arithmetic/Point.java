package org.atx.core.internal.solve.arithmetic;

import de.uni_freiburg.informatik.ultimate.logic.Rational;
import java.util.Map;

/** Gives each monomial a value, which need not be the product of its factors' values. */
@FunctionalInterface
interface Point {
  Rational valueOf(Monomial monomial);

  default Rational valueOf(Symbol symbol) {
    return valueOf(Monomial.of(symbol));
  }

  /** The point with these values, and zero for the monomials that have none. */
  static Point of(Map<Monomial, Rational> values) {
    return monomial ->
        monomial.degree() == 0 ? Rational.ONE : values.getOrDefault(monomial, Rational.ZERO);
  }

  /** The point with the same symbols at which products are what they should be. */
  default Point multipliedOut() {
    return monomial ->
        monomial.factors().stream().map(this::valueOf).reduce(Rational.ONE, Rational::mul);
  }
}
