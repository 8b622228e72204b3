package org.atx.core.internal.solve.arithmetic;

import de.uni_freiburg.informatik.ultimate.logic.Rational;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.term.Term.Relation;

/**
 * The points that have the integers of a given one, and at which the same forms are zero. Near the
 * given point all other forms keep their signs, so a decimal point there is as good as it is.
 *
 * <p>Euclid's algorithm turns the axes until each equation pins down one coordinate, as for a
 * Hermite normal form. The axes stay a basis of the integer vectors, so a point is decimal just if
 * its coordinates are. If the pinned ones are, the others can be rounded; if not, the face has no
 * decimal point at all. So {@code x + 3y = 1} pins x + 3y, and (0, 1/3) rounds to (1, 0). An
 * equation costs a greatest common divisor of its coefficients.
 */
final class Face {
  /** A direction, as a coefficient for each decimal monomial, and how far along it the point is. */
  private record Axis(Polynomial direction, Rational coordinate) {
    Rational slope(Polynomial form) {
      return form.at(direction::coefficient);
    }
  }

  /** The equation is level along all axes but this one. */
  private record Pin(Axis axis, Polynomial equation) {}

  private final Point point;
  private final Budget budget;
  private final List<Axis> free = new ArrayList<>();
  private final List<Pin> pins = new ArrayList<>();

  Face(List<Polynomial> forms, Point point, Budget budget) {
    this.point = point;
    this.budget = budget;
    forms.stream()
        .flatMap(form -> form.monomials().stream())
        .flatMap(
            monomial ->
                Stream.concat(Stream.of(monomial), monomial.factors().stream().map(Monomial::of)))
        .filter(monomial -> !monomial.isInteger())
        .distinct()
        .forEach(monomial -> free.add(new Axis(Polynomial.of(monomial), point.valueOf(monomial))));
    for (Polynomial form : forms) {
      if (!free.isEmpty() && form.at(point).signum() == 0) {
        pin(form);
      }
    }
  }

  Point point() {
    return point;
  }

  /** A lemma that rules the point out, if the face has no decimal point. */
  Optional<Formula> obstacle() {
    return pins.stream()
        .filter(pin -> !Rationals.isDecimal(pin.axis.coordinate))
        .findFirst()
        .map(pin -> divisibility(pin.equation));
  }

  /** If 3x + 6y + n is zero for decimals x and y, then 3 divides the integer n. */
  private static Formula divisibility(Polynomial equation) {
    Polynomial integers = equation.part(Monomial::isInteger);
    Rational divisor =
        Rationals.of(Rationals.withoutTens(equation.minus(integers).content().numerator()));
    return Formula.sign(equation, Relation.EQUAL)
        .implies(Formula.whole(integers.times(divisor.inverse())));
  }

  /** A decimal point with few places that satisfies a formula which holds around the point. */
  Point decimalPoint(Formula formula) {
    long weight = formula.forms().mapToLong(Polynomial::weight).sum();
    for (int places = 0; ; places++) {
      budget.spend(weight + 8L * free.size() * Costs.number(4L * places));
      Point rounded = rounded(places);
      if (formula.holdsAt(rounded)) {
        return rounded;
      }
    }
  }

  private Point rounded(int places) {
    Polynomial shift =
        free.stream()
            .map(
                axis ->
                    axis.direction.times(
                        Rationals.rounded(axis.coordinate, places).sub(axis.coordinate)))
            .reduce(Polynomial.ZERO, Polynomial::plus);
    return monomial -> point.valueOf(monomial).add(shift.coefficient(monomial));
  }

  private void pin(Polynomial form) {
    Polynomial equation = withoutPinned(form).primitive();
    List<Axis> sloped = new ArrayList<>(free);
    free.clear();
    while (true) {
      budget.spend(sloped.size() * equation.weight());
      sloped.stream().filter(axis -> axis.slope(equation).signum() == 0).forEach(free::add);
      sloped.removeIf(axis -> axis.slope(equation).signum() == 0);
      if (sloped.size() < 2) {
        sloped.forEach(axis -> pins.add(new Pin(axis, equation)));
        return;
      }
      sloped.sort(Comparator.comparing(axis -> axis.slope(equation).abs()));
      Axis flat = sloped.get(0);
      Axis steep = sloped.get(1);
      Rational times = Rationals.nearestInteger(steep.slope(equation).div(flat.slope(equation)));
      sloped.set(0, new Axis(flat.direction, flat.coordinate.add(steep.coordinate.mul(times))));
      sloped.set(1, new Axis(steep.direction.minus(flat.direction.times(times)), steep.coordinate));
    }
  }

  private Polynomial withoutPinned(Polynomial form) {
    Polynomial rest = form;
    for (Pin pin : pins) {
      budget.spend(rest.weight() + pin.equation.weight());
      rest = rest.minus(pin.equation.times(pin.axis.slope(rest).div(pin.axis.slope(pin.equation))));
    }
    return rest;
  }
}
