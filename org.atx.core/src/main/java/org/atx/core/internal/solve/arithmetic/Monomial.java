package org.atx.core.internal.solve.arithmetic;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A product of symbols, in the order of their ids. Lower degrees sort first. */
record Monomial(List<Symbol> factors) implements Comparable<Monomial> {
  static final Monomial ONE = new Monomial(List.of());

  static Monomial of(Symbol symbol) {
    return new Monomial(List.of(symbol));
  }

  int degree() {
    return factors.size();
  }

  boolean isInteger() {
    return factors.stream().allMatch(Symbol::isInteger);
  }

  Monomial times(Monomial other) {
    if (degree() == 0 || other.degree() == 0) {
      return degree() == 0 ? other : this;
    }
    return new Monomial(
        Stream.concat(factors.stream(), other.factors.stream())
            .sorted(Comparator.comparingInt(Symbol::id))
            .toList());
  }

  @Override
  public int compareTo(Monomial other) {
    int order = Integer.compare(degree(), other.degree());
    for (int i = 0; order == 0 && i < degree(); i++) {
      order = Integer.compare(factors.get(i).id(), other.factors.get(i).id());
    }
    return order;
  }
}
