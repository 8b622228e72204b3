package org.atx.core.internal.prover.comparison;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.util.Numbering;
import org.atx.core.term.Value;

/**
 * An equation between words, as a polynomial that is zero exactly where the two sides are equal.
 *
 * <p>A word is read as a number, lowest digit first, in which each symbol is a digit other than 0.
 * An unknown word has two indeterminates: its value, and its scale, which is the base to the power
 * of its length. The value of {@code x y} is then {@code value(x) + scale(x) * value(y)}, which
 * also settles the value of an inverse. In base 10 with a = 1, {@code x a = a x} is {@code v + s =
 * 1 + 10 v}. There is at most one term for each token.
 *
 * <p>No scale is zero, so factors that all terms share are dropped.
 */
final class WordPolynomial {
  private static final int DIGIT_BITS = 22;
  private static final int TERM_COST = 8;
  private static final int CONSTANT = Integer.MAX_VALUE;

  /** Gives each constant its digit. A code point's digit is one more than its number. */
  static final class Digits {
    private final Numbering<OutputToken> others = new Numbering<>();

    private BigInteger of(OutputToken constant) {
      int digit =
          1
              + (constant instanceof OutputToken.Text text
                  ? ((Value) text.value()).spelled().codePointAt(0)
                  : 1 + Character.MAX_CODE_POINT + others.of(constant));
      if (digit >> DIGIT_BITS > 0) {
        throw new LimitExceededException("the outputs hold too many different values");
      }
      return BigInteger.valueOf(digit);
    }
  }

  /**
   * The value of one unknown, or 1 for {@link #CONSTANT}, times a power of the scale of each. The
   * greatest monomial comes first.
   */
  private record Monomial(int value, List<Integer> powers) implements Comparable<Monomial> {
    int power(int unknown) {
      return unknown < powers.size() ? powers.get(unknown) : 0;
    }

    /** This monomial with each power combined with that of another. */
    Monomial combined(Monomial other, IntBinaryOperator operator) {
      List<Integer> combined = new ArrayList<>();
      for (int i = 0; i < Math.max(powers.size(), other.powers.size()); i++) {
        combined.add(operator.applyAsInt(power(i), other.power(i)));
      }
      return new Monomial(value, combined);
    }

    boolean divides(Monomial other) {
      return value == other.value
          && IntStream.range(0, powers.size()).allMatch(i -> power(i) <= other.power(i));
    }

    @Override
    public int compareTo(Monomial other) {
      int order = Integer.compare(value, other.value);
      order = order != 0 ? order : Integer.compare(other.degree(), degree());
      for (int i = 0; order == 0 && i < Math.max(powers.size(), other.powers.size()); i++) {
        order = Integer.compare(other.power(i), power(i));
      }
      return order;
    }

    private int degree() {
      int degree = 0;
      for (int power : powers) {
        degree += power;
      }
      return degree;
    }
  }

  private final NavigableMap<Monomial, BigInteger> terms = new TreeMap<>();
  private final Budget budget;

  private WordPolynomial(Budget budget) {
    this.budget = budget;
  }

  /** Polynomials that are used together share their digits, and the numbers of their unknowns. */
  static WordPolynomial of(
      OutputEquation equation, Digits digits, Numbering<OutputToken> unknowns, Budget budget) {
    long inverses =
        Stream.concat(equation.left().stream(), equation.right().stream())
            .filter(OutputToken.Inverse.class::isInstance)
            .count();
    // Large enough that no inverse makes a fraction of it.
    BigInteger weight = BigInteger.ONE.shiftLeft(Math.toIntExact(DIGIT_BITS * inverses));
    WordPolynomial difference = new WordPolynomial(budget);
    difference.addWord(equation.left(), weight, digits, unknowns);
    difference.addWord(equation.right(), weight.negate(), digits, unknowns);
    return difference.withoutCommonFactor();
  }

  private void addWord(
      List<OutputToken> word,
      BigInteger firstWeight,
      Digits digits,
      Numbering<OutputToken> unknowns) {
    BigInteger weight = firstWeight;
    List<Integer> powers = new ArrayList<>();
    for (OutputToken written : word) {
      int sign = written instanceof OutputToken.Inverse ? -1 : 1;
      OutputToken token = sign < 0 ? written.inverse() : written;
      int unknown = token.isConstant() ? CONSTANT : unknowns.of(token);
      BigInteger value = token.isConstant() ? digits.of(token) : BigInteger.ONE;
      if (sign > 0) {
        add(new Monomial(unknown, List.copyOf(powers)), weight.multiply(value));
      }
      if (token.isSymbol()) {
        weight = weight.shiftLeft(sign * DIGIT_BITS);
      } else {
        powers.addAll(Collections.nCopies(Math.max(0, unknown + 1 - powers.size()), 0));
        powers.set(unknown, powers.get(unknown) + sign);
      }
      if (sign < 0) {
        add(new Monomial(unknown, List.copyOf(powers)), weight.multiply(value).negate());
      }
    }
  }

  private void add(Monomial monomial, BigInteger coefficient) {
    // Products and common divisors take time that is quadratic in the length of the numbers.
    long length = coefficient.bitLength() / Long.SIZE;
    budget.spend(TERM_COST + monomial.powers.size() + length + length * length / TERM_COST);
    terms.merge(monomial, coefficient, BigInteger::add);
    terms.remove(monomial, BigInteger.ZERO);
  }

  boolean isZero() {
    return terms.isEmpty();
  }

  /** Whether a multiple of this polynomial has the leading term of another. Neither is zero. */
  boolean leadsInto(WordPolynomial other) {
    return terms.firstKey().divides(other.terms.firstKey());
  }

  /** Takes away the multiple of a divisor that removes the leading term. */
  WordPolynomial reducedBy(WordPolynomial divisor) {
    BigInteger ours = terms.firstEntry().getValue();
    BigInteger theirs = divisor.terms.firstEntry().getValue();
    Monomial quotient = terms.firstKey().combined(divisor.terms.firstKey(), Math::subtractExact);
    WordPolynomial rest = new WordPolynomial(budget);
    terms.forEach((monomial, coefficient) -> rest.add(monomial, coefficient.multiply(theirs)));
    divisor.terms.forEach(
        (monomial, coefficient) ->
            rest.add(
                monomial.combined(quotient, Math::addExact), coefficient.multiply(ours).negate()));
    return rest.withoutCommonFactor();
  }

  private WordPolynomial withoutCommonFactor() {
    if (isZero()) {
      return this;
    }
    BigInteger number = terms.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
    Monomial scales =
        terms.keySet().stream().reduce((a, b) -> a.combined(b, Math::min)).orElseThrow();
    WordPolynomial quotient = new WordPolynomial(budget);
    terms.forEach(
        (monomial, coefficient) ->
            quotient.add(
                monomial.combined(scales, Math::subtractExact), coefficient.divide(number)));
    return quotient;
  }
}
