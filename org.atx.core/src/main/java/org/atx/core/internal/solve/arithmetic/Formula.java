package org.atx.core.internal.solve.arithmetic;

import de.uni_freiburg.informatik.ultimate.logic.Rational;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.atx.core.term.Term.Relation;

/** A statement about polynomials. The factory methods fold what is constant. */
sealed interface Formula {
  boolean holdsAt(Point point);

  /** What is left once some symbols have values. */
  Formula given(Map<Symbol, Rational> values);

  /** The polynomials that it speaks of. */
  Stream<Polynomial> forms();

  /** The monomials in its forms, but for the constant one. */
  default List<Monomial> monomials() {
    return forms()
        .flatMap(form -> form.monomials().stream())
        .filter(monomial -> monomial.degree() > 0)
        .distinct()
        .toList();
  }

  default List<Symbol> symbols() {
    return monomials().stream()
        .flatMap(monomial -> monomial.factors().stream())
        .distinct()
        .toList();
  }

  static Formula of(boolean truth) {
    Formula nothing = new All(List.of());
    return truth ? nothing : nothing.negated();
  }

  static Formula sign(Polynomial form, Relation relation) {
    return form.isConstant()
        ? of(relation.holds(form.constant().signum()))
        : new Sign(form.primitive(), relation);
  }

  static Formula whole(Polynomial form) {
    return form.isConstant() ? of(form.constant().isIntegral()) : new Whole(form);
  }

  static Formula between(long low, Polynomial form, long high) {
    return all(
        sign(form.minus(Rationals.of(low)), Relation.AT_LEAST),
        sign(form.minus(Rationals.of(high)), Relation.AT_MOST));
  }

  static Formula all(Formula... parts) {
    return all(List.of(parts));
  }

  static Formula all(List<Formula> parts) {
    if (parts.stream().anyMatch(part -> part.is(false))) {
      return of(false);
    }
    List<Formula> open = parts.stream().filter(part -> !part.is(true)).toList();
    return open.size() == 1 ? open.get(0) : new All(open);
  }

  default Formula negated() {
    return this instanceof Not not ? not.formula : new Not(this);
  }

  default Formula or(Formula other) {
    return all(negated(), other.negated()).negated();
  }

  default Formula implies(Formula other) {
    return negated().or(other);
  }

  /** Whether it has been folded to this truth value. */
  default boolean is(boolean truth) {
    return equals(of(truth));
  }

  /** The form stands in this relation to zero. */
  record Sign(Polynomial form, Relation relation) implements Formula {
    @Override
    public boolean holdsAt(Point point) {
      return relation.holds(form.at(point).signum());
    }

    @Override
    public Formula given(Map<Symbol, Rational> values) {
      return sign(form.given(values), relation);
    }

    @Override
    public Stream<Polynomial> forms() {
      return Stream.of(form);
    }
  }

  /** The form's value is an integer. A formula may demand this, but not its negation. */
  record Whole(Polynomial form) implements Formula {
    @Override
    public boolean holdsAt(Point point) {
      return form.at(point).isIntegral();
    }

    @Override
    public Formula given(Map<Symbol, Rational> values) {
      return whole(form.given(values));
    }

    @Override
    public Stream<Polynomial> forms() {
      return Stream.of(form);
    }
  }

  record Not(Formula formula) implements Formula {
    @Override
    public boolean holdsAt(Point point) {
      return !formula.holdsAt(point);
    }

    @Override
    public Formula given(Map<Symbol, Rational> values) {
      return formula.given(values).negated();
    }

    @Override
    public Stream<Polynomial> forms() {
      return formula.forms();
    }
  }

  record All(List<Formula> parts) implements Formula {
    @Override
    public boolean holdsAt(Point point) {
      return parts.stream().allMatch(part -> part.holdsAt(point));
    }

    @Override
    public Formula given(Map<Symbol, Rational> values) {
      return all(parts.stream().map(part -> part.given(values)).toList());
    }

    @Override
    public Stream<Polynomial> forms() {
      return parts.stream().flatMap(Formula::forms);
    }
  }
}
