package org.atx.core.internal.solve.arithmetic;

import static org.atx.core.internal.solve.arithmetic.Formula.all;
import static org.atx.core.internal.solve.arithmetic.Formula.sign;
import static org.atx.core.term.Term.Relation.AT_LEAST;
import static org.atx.core.term.Term.Relation.AT_MOST;
import static org.atx.core.term.Term.Relation.GREATER;
import static org.atx.core.term.Term.Relation.LESS;
import static org.atx.core.term.Term.Relation.NOT_EQUAL;

import de.uni_freiburg.informatik.ultimate.logic.Rational;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.internal.embedded.Fraction;
import org.atx.core.internal.embedded.terms.PlainValues;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** Says with polynomials what comparisons say with quotients and remainders. */
final class Translation {
  /** The value of a term, if it does not divide by zero; then the denominator is not zero. */
  private record Ratio(Polynomial numerator, Polynomial denominator, boolean integer) {
    Ratio {
      if (!denominator.equals(Polynomial.ZERO)) {
        Rational scale = denominator.content().inverse();
        numerator = numerator.times(scale);
        denominator = denominator.times(scale);
      }
    }
  }

  private final Budget budget;
  private final Map<Term.Variable, Symbol> variables = new LinkedHashMap<>();
  private final Map<Ratio, Symbol> quotients = new HashMap<>();
  private final Set<Product> products = new LinkedHashSet<>();
  private final List<Formula> conjuncts = new ArrayList<>();
  private int symbols;

  Translation(List<Term> atoms, Budget budget) {
    this.budget = budget;
    atoms.forEach(atom -> conjuncts.add(atom(atom)));
  }

  Formula formula() {
    return all(conjuncts);
  }

  Map<Term.Variable, Symbol> variables() {
    return variables;
  }

  /** The products as they were written, which the polynomials no longer show. */
  Set<Product> products() {
    return products;
  }

  private Formula atom(Term atom) {
    if (atom instanceof Term.Not not) {
      return atom(not.condition()).negated();
    } else if (atom instanceof Value.Bool truth) {
      return Formula.of(truth.value());
    }
    Term.Compare compare = (Term.Compare) atom;
    List<Formula> defined = new ArrayList<>();
    Ratio difference =
        ratio(new Term.Arithmetic(Term.Operator.MINUS, compare.left(), compare.right()), defined);
    return all(
        all(defined),
        sign(difference.denominator, GREATER)
            .implies(sign(difference.numerator, compare.relation())),
        sign(difference.denominator, LESS)
            .implies(sign(difference.numerator.negated(), compare.relation())));
  }

  /** Also adds to a list that no divisor is zero. */
  private Ratio ratio(Term term, List<Formula> defined) {
    if (term instanceof Term.Variable variable) {
      boolean integer = variable.type() == Type.INT;
      Symbol symbol =
          variables.computeIfAbsent(
              variable, unused -> fresh(integer ? Symbol.Kind.LONG : Symbol.Kind.DECIMAL));
      return new Ratio(Polynomial.of(symbol), Polynomial.ONE, integer);
    } else if (term instanceof Term.Arithmetic arithmetic) {
      Ratio left = ratio(arithmetic.left(), defined);
      Ratio right = ratio(arithmetic.right(), defined);
      if (arithmetic.operator() == Term.Operator.DIVIDE
          || arithmetic.operator() == Term.Operator.REMAINDER) {
        defined.add(sign(right.numerator, NOT_EQUAL));
      }
      return apply(left, arithmetic.operator(), right);
    }
    Fraction constant = Fraction.of(PlainValues.plain(term));
    return new Ratio(
        Polynomial.of(Rational.valueOf(constant.numerator(), constant.denominator())),
        Polynomial.ONE,
        constant.integer());
  }

  private Ratio apply(Ratio left, Term.Operator operator, Ratio right) {
    boolean integer = left.integer && right.integer;
    if (operator == Term.Operator.TIMES) {
      return new Ratio(
          times(left.numerator, right.numerator),
          times(left.denominator, right.denominator),
          integer);
    }
    boolean alike = left.denominator.equals(right.denominator);
    Polynomial a = alike ? left.numerator : times(left.numerator, right.denominator);
    Polynomial b = alike ? right.numerator : times(right.numerator, left.denominator);
    if (operator == Term.Operator.DIVIDE) {
      return integer ? new Ratio(truncated(a, b), Polynomial.ONE, true) : new Ratio(a, b, false);
    }
    return new Ratio(
        switch (operator) {
          case PLUS -> a.plus(b);
          case MINUS -> a.minus(b);
          default -> a.minus(times(truncated(a, b), b));
        },
        alike ? left.denominator : times(left.denominator, right.denominator),
        integer);
  }

  /** The quotient, rounded towards zero; any integer if the divisor is zero. */
  private Polynomial truncated(Polynomial dividend, Polynomial divisor) {
    if (divisor.equals(Polynomial.ZERO)) {
      return Polynomial.ZERO;
    }
    Monomial highest = divisor.highest();
    Rational exact = dividend.coefficient(highest).div(divisor.coefficient(highest));
    if (dividend.equals(divisor.times(exact))) {
      return Polynomial.of(exact.isNegative() ? exact.ceil() : exact.floor());
    }
    return Polynomial.of(
        quotients.computeIfAbsent(
            new Ratio(dividend, divisor, false), unused -> defineQuotient(dividend, divisor)));
  }

  private Symbol defineQuotient(Polynomial dividend, Polynomial divisor) {
    Symbol quotient = fresh(Symbol.Kind.INTEGER);
    Polynomial rest = dividend.minus(times(Polynomial.of(quotient), divisor));
    conjuncts.add(
        sign(divisor, NOT_EQUAL)
            .implies(
                all(
                    sign(dividend, AT_LEAST).implies(sign(rest, AT_LEAST)),
                    sign(dividend, AT_MOST).implies(sign(rest, AT_MOST)),
                    sign(divisor, GREATER).implies(isWithin(rest, divisor)),
                    sign(divisor, LESS).implies(isWithin(rest, divisor.negated())))));
    return quotient;
  }

  private static Formula isWithin(Polynomial form, Polynomial limit) {
    return all(sign(form.minus(limit), LESS), sign(form.plus(limit), GREATER));
  }

  private Polynomial times(Polynomial left, Polynomial right) {
    budget.spend(left.weightTimes(right));
    Product product = new Product(left, right);
    if (!left.isConstant() && !right.isConstant()) {
      products.add(product);
    }
    return product.expanded();
  }

  private Symbol fresh(Symbol.Kind kind) {
    return new Symbol(symbols++, kind);
  }
}
