package org.atx.core.internal.solve.arithmetic;

import de.uni_freiburg.informatik.ultimate.logic.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;

/** What we need of rational numbers beyond their own methods. */
final class Rationals {
  private static final Rational HALF = Rational.valueOf(1, 2);

  private Rationals() {}

  static Rational of(long integer) {
    return of(BigInteger.valueOf(integer));
  }

  static Rational of(BigInteger integer) {
    return Rational.valueOf(integer, BigInteger.ONE);
  }

  static Rational power(int base, int exponent) {
    Rational power = of(BigInteger.valueOf(base).pow(Math.abs(exponent)));
    return exponent < 0 ? power.inverse() : power;
  }

  static int length(Rational number) {
    return Math.max(number.numerator().bitLength(), number.denominator().bitLength());
  }

  /** The binary logarithm of a positive number, off by less than one. */
  static int logarithm(Rational number) {
    return number.numerator().bitLength() - number.denominator().bitLength();
  }

  static Rational nearestInteger(Rational number) {
    return number.add(HALF).floor();
  }

  static Rational rounded(Rational number, int places) {
    Rational scale = power(10, places);
    return nearestInteger(number.mul(scale)).div(scale);
  }

  /** A positive integer without its factors 2 and 5, by which decimals can be divided. */
  static BigInteger withoutTens(BigInteger integer) {
    return integer.divide(integer.gcd(BigInteger.TEN.pow(integer.bitLength())));
  }

  static boolean isDecimal(Rational number) {
    return withoutTens(number.denominator()).equals(BigInteger.ONE);
  }

  static BigDecimal toDecimal(Rational decimal) {
    return new BigDecimal(decimal.numerator()).divide(new BigDecimal(decimal.denominator()));
  }
}
