package org.atx.core.internal.solve.arithmetic;

import de.uni_freiburg.informatik.ultimate.logic.Rational;
import java.math.BigInteger;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A sum of monomials, each with a coefficient that is not zero. */
record Polynomial(SortedMap<Monomial, Rational> terms) {
  static final Polynomial ZERO = of(Rational.ZERO);
  static final Polynomial ONE = of(Rational.ONE);

  static Polynomial of(Rational constant) {
    return of(Monomial.ONE).times(constant);
  }

  static Polynomial of(Symbol symbol) {
    return of(Monomial.of(symbol));
  }

  static Polynomial of(Monomial monomial) {
    return new Polynomial(new TreeMap<>(Map.of(monomial, Rational.ONE)));
  }

  Set<Monomial> monomials() {
    return terms.keySet();
  }

  int size() {
    return terms.size();
  }

  /** The cost of going through the terms. */
  long weight() {
    return terms.values().stream().mapToLong(c -> 1 + Costs.number(Rationals.length(c))).sum();
  }

  /** The cost of multiplying. */
  long weightTimes(Polynomial other) {
    return weight() * other.size() + other.weight() * size();
  }

  int degree() {
    return highest().degree();
  }

  Monomial highest() {
    return terms.isEmpty() ? Monomial.ONE : terms.lastKey();
  }

  boolean isConstant() {
    return degree() == 0;
  }

  Rational constant() {
    return coefficient(Monomial.ONE);
  }

  Rational coefficient(Monomial monomial) {
    return terms.getOrDefault(monomial, Rational.ZERO);
  }

  Polynomial plus(Polynomial other) {
    SortedMap<Monomial, Rational> sum = new TreeMap<>(terms);
    other.terms.forEach((monomial, coefficient) -> add(sum, monomial, coefficient));
    return new Polynomial(sum);
  }

  Polynomial minus(Polynomial other) {
    return plus(other.negated());
  }

  Polynomial minus(Rational constant) {
    return plus(of(constant.negate()));
  }

  Polynomial negated() {
    return times(Rational.MONE);
  }

  Polynomial times(Rational factor) {
    SortedMap<Monomial, Rational> product = new TreeMap<>();
    terms.forEach((monomial, coefficient) -> add(product, monomial, coefficient.mul(factor)));
    return new Polynomial(product);
  }

  Polynomial times(Polynomial other) {
    SortedMap<Monomial, Rational> product = new TreeMap<>();
    terms.forEach(
        (mine, a) ->
            other.terms.forEach((theirs, b) -> add(product, mine.times(theirs), a.mul(b))));
    return new Polynomial(product);
  }

  /** The sum of some of the terms. */
  Polynomial part(Predicate<Monomial> wanted) {
    SortedMap<Monomial, Rational> part = new TreeMap<>(terms);
    part.keySet().removeIf(wanted.negate());
    return new Polynomial(part);
  }

  /** The greatest number of which each coefficient is a whole multiple; zero if there are none. */
  Rational content() {
    BigInteger numerator = BigInteger.ZERO;
    BigInteger denominator = BigInteger.ONE;
    for (Rational coefficient : terms.values()) {
      numerator = numerator.gcd(coefficient.numerator());
      BigInteger other = coefficient.denominator();
      denominator = denominator.multiply(other).divide(denominator.gcd(other));
    }
    return Rational.valueOf(numerator, denominator);
  }

  /** The multiple with the same signs whose coefficients are coprime integers. */
  Polynomial primitive() {
    Rational content = content();
    return terms.isEmpty() || content.equals(Rational.ONE) ? this : times(content.inverse());
  }

  /** One polynomial for all multiples of this one. */
  Polynomial canonical() {
    return (coefficient(highest()).isNegative() ? negated() : this).primitive();
  }

  /** What is left once some symbols have values. */
  Polynomial given(Map<Symbol, Rational> values) {
    SortedMap<Monomial, Rational> rest = new TreeMap<>();
    terms.forEach(
        (monomial, coefficient) ->
            add(
                rest,
                new Monomial(
                    monomial.factors().stream().filter(s -> !values.containsKey(s)).toList()),
                monomial.factors().stream()
                    .map(symbol -> values.getOrDefault(symbol, Rational.ONE))
                    .reduce(coefficient, Rational::mul)));
    return new Polynomial(rest);
  }

  /** The value, if each monomial has the value that a point gives it. */
  Rational at(Point point) {
    Rational sum = Rational.ZERO;
    for (Map.Entry<Monomial, Rational> term : terms.entrySet()) {
      sum = sum.add(term.getValue().mul(point.valueOf(term.getKey())));
    }
    return sum;
  }

  private static void add(Map<Monomial, Rational> terms, Monomial monomial, Rational coefficient) {
    if (terms.merge(monomial, coefficient, Rational::add).signum() == 0) {
      terms.remove(monomial);
    }
  }
}
