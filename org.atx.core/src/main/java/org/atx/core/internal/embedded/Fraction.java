package org.atx.core.internal.embedded;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * The exact value of arithmetic. The denominator is positive, or zero after a division by zero.
 *
 * @param integer whether all operands were integers, so that a division truncates
 */
public record Fraction(BigInteger numerator, BigInteger denominator, boolean integer) {
  /** The value of a long, a decimal or a fraction. */
  public static Fraction of(Object number) {
    if (number instanceof Long whole) {
      return new Fraction(BigInteger.valueOf(whole), BigInteger.ONE, true);
    } else if (number instanceof BigDecimal decimal) {
      BigDecimal value = decimal.setScale(Math.max(0, decimal.scale()));
      return new Fraction(value.unscaledValue(), BigInteger.TEN.pow(value.scale()), false);
    }
    return (Fraction) number;
  }

  /** Whether no step has divided by zero. */
  public boolean isDefined() {
    return denominator.signum() != 0;
  }

  /** Whether a relation such as {@code <=} holds. None does if a side is not defined. */
  public boolean holds(String relation, Fraction other) {
    int order =
        numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
    boolean holds =
        relation.equals("!=")
            ? order != 0
            : relation.contains(order == 0 ? "=" : order < 0 ? "<" : ">");
    return holds && isDefined() && other.isDefined();
  }

  /** Applies one of the operators {@code + - * / %}. */
  public Fraction apply(char operator, Fraction other) {
    BigInteger left = numerator.multiply(other.denominator);
    BigInteger right = other.numerator.multiply(denominator);
    BigInteger common = denominator.multiply(other.denominator);
    boolean whole = integer && other.integer;
    if (common.signum() == 0 || (right.signum() == 0 && (operator == '/' || operator == '%'))) {
      return new Fraction(BigInteger.ZERO, BigInteger.ZERO, whole);
    }
    return switch (operator) {
      case '+' -> new Fraction(left.add(right), common, whole);
      case '-' -> new Fraction(left.subtract(right), common, whole);
      case '*' -> new Fraction(numerator.multiply(other.numerator), common, whole);
      case '%' -> new Fraction(left.remainder(right), common, whole);
      default ->
          whole
              ? new Fraction(left.divide(right), BigInteger.ONE, true)
              : new Fraction(right.signum() < 0 ? left.negate() : left, right.abs(), false);
    };
  }
}
