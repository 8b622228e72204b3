package org.atx.core.internal.embedded;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;

/**
 * The exact value of arithmetic. The denominator is positive, or zero after a division by zero.
 *
 * @param integer whether all operands were integers, so that a division truncates
 */
public record Fraction(BigInteger numerator, BigInteger denominator, boolean integer) {
  /** The value of a long, a decimal or a fraction; of a time, its seconds since 1970. */
  public static Fraction of(Object number) {
    if (number instanceof Long whole) {
      return new Fraction(BigInteger.valueOf(whole), BigInteger.ONE, true);
    } else if (number instanceof BigDecimal decimal) {
      BigDecimal value = decimal.setScale(Math.max(0, decimal.scale()));
      return new Fraction(value.unscaledValue(), BigInteger.TEN.pow(value.scale()), false);
    }
    if (number instanceof Instant time) {
      return of(
          BigDecimal.valueOf(time.getEpochSecond()).add(BigDecimal.valueOf(time.getNano(), 9)));
    }
    return (Fraction) number;
  }

  /** As the value of a state's parameter, it has to fit into 64 bits. */
  public long toLong() {
    BigInteger value = defined().numerator.divide(denominator);
    if (value.bitLength() >= Long.SIZE) {
      throw new ArithmeticException(value + " does not fit into an int of 64 bits");
    }
    return value.longValue();
  }

  /** Exact if the decimal expansion ends, and else rounded to 34 digits. */
  public BigDecimal toDecimal() {
    BigDecimal dividend = new BigDecimal(defined().numerator);
    try {
      return dividend.divide(new BigDecimal(denominator)).stripTrailingZeros();
    } catch (ArithmeticException endless) {
      return dividend
          .divide(new BigDecimal(denominator), MathContext.DECIMAL128)
          .stripTrailingZeros();
    }
  }

  /** The time so many seconds after 1970, rounded down to the nanosecond. */
  public Instant toInstant() {
    BigDecimal seconds =
        new BigDecimal(defined().numerator)
            .divide(new BigDecimal(denominator), 9, RoundingMode.FLOOR);
    if (seconds.abs().compareTo(BigDecimal.valueOf(Instant.MAX.getEpochSecond() / 2)) > 0) {
      throw new ArithmeticException(
          seconds.toBigInteger() + " seconds are beyond the range of times");
    }
    return Instant.ofEpochSecond(
        seconds.longValue(), seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
  }

  private Fraction defined() {
    if (!isDefined()) {
      throw new ArithmeticException("a value is divided by zero");
    }
    return this;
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
