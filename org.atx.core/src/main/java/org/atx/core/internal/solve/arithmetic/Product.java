package org.atx.core.internal.solve.arithmetic;

import static org.atx.core.internal.solve.arithmetic.Formula.all;
import static org.atx.core.internal.solve.arithmetic.Formula.sign;
import static org.atx.core.term.Term.Relation.AT_LEAST;
import static org.atx.core.term.Term.Relation.AT_MOST;
import static org.atx.core.term.Term.Relation.GREATER;
import static org.atx.core.term.Term.Relation.LESS;

import de.uni_freiburg.informatik.ultimate.logic.Rational;

/** Two polynomials, and what they multiply out to. */
record Product(Polynomial left, Polynomial right, Polynomial expanded) {
  Product(Polynomial left, Polynomial right) {
    this(left, right, left.times(right));
  }

  /** The product of left - a and right - b, whose sign rule is the tangent plane at (a, b). */
  Product around(Rational a, Rational b) {
    return new Product(left.minus(a), right.minus(b));
  }

  /** By how much a point overrates the product. */
  Rational errorAt(Point point) {
    return expanded.at(point).sub(left.at(point).mul(right.at(point)));
  }

  boolean hasWrongSignAt(Point point) {
    return expanded.at(point).signum() != left.at(point).signum() * right.at(point).signum();
  }

  /** The sign of a product is the product of the signs. */
  Formula signRule() {
    return all(signRule(left, expanded), signRule(left.negated(), expanded.negated()));
  }

  private Formula signRule(Polynomial factor, Polynomial product) {
    return all(
        all(sign(factor, AT_LEAST), sign(right, AT_LEAST)).implies(sign(product, AT_LEAST)),
        all(sign(factor, AT_LEAST), sign(right, AT_MOST)).implies(sign(product, AT_MOST)),
        all(sign(factor, GREATER), sign(right, GREATER)).implies(sign(product, GREATER)),
        all(sign(factor, GREATER), sign(right, LESS)).implies(sign(product, LESS)));
  }
}
