package org.atx.core.term;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.atx.core.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The exact value of a constant arithmetic term. The denominator is positive.
 *
 * @hidden
 */
@Internal
public record Fraction(BigInteger numerator, BigInteger denominator, boolean integer) {

  /** Evaluates a term of numbers and arithmetic; null if it divides by zero. */
  public static @Nullable Fraction of(Term term) {
    if (term instanceof Value.Int number) {
      return new Fraction(BigInteger.valueOf(number.value()), BigInteger.ONE, true);
    }
    if (term instanceof Value.Decimal number) {
      BigDecimal value = number.value().setScale(Math.max(0, number.value().scale()));
      return new Fraction(value.unscaledValue(), BigInteger.TEN.pow(value.scale()), false);
    }
    if (term instanceof Term.Arithmetic arithmetic) {
      Fraction left = of(arithmetic.left());
      Fraction right = of(arithmetic.right());
      return left == null || right == null ? null : left.apply(arithmetic.operator(), right);
    }
    throw new IllegalArgumentException(Syntax.print(term) + " is not a number");
  }

  /** Negative, zero or positive, as this number is below, at or above the other. */
  public int orderWith(Fraction other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  private @Nullable Fraction apply(Term.Operator operator, Fraction other) {
    BigInteger left = numerator.multiply(other.denominator);
    BigInteger right = other.numerator.multiply(denominator);
    BigInteger common = denominator.multiply(other.denominator);
    boolean whole = integer && other.integer;
    return switch (operator) {
      case PLUS -> new Fraction(left.add(right), common, whole);
      case MINUS -> new Fraction(left.subtract(right), common, whole);
      case TIMES -> new Fraction(numerator.multiply(other.numerator), common, whole);
      case DIVIDE -> right.signum() == 0 ? null : quotient(left, right, whole);
      case REMAINDER ->
          right.signum() == 0 ? null : new Fraction(left.remainder(right), common, whole);
    };
  }

  private static Fraction quotient(BigInteger left, BigInteger right, boolean whole) {
    return whole
        ? new Fraction(left.divide(right), BigInteger.ONE, true)
        : new Fraction(right.signum() < 0 ? left.negate() : left, right.abs(), false);
  }
}
