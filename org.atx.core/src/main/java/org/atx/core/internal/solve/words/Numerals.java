package org.atx.core.internal.solve.words;

import java.math.BigDecimal;
import java.util.List;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;

/** How numbers are spelled. */
final class Numerals {
  /** The length of the least integer, with its sign. */
  static final int LONGEST_INT = Long.toString(Long.MIN_VALUE).length();

  static final WordPiece MINUS = WordPiece.constant('-');
  static final CodePointSet DIGITS = CodePointSet.range('0', '9');
  static final Regex POSITIVE = Regex.parse("[1-9][0-9]*");
  static final Regex INT = Regex.parse("0|-?[1-9][0-9]*");
  static final Regex DECIMAL = Regex.parse("0|-?([1-9][0-9]*|(0|[1-9][0-9]*)\\.[0-9]*[1-9])");

  private Numerals() {}

  /** The number as an integer, if it is one. */
  static Value constant(BigDecimal number) {
    return number.stripTrailingZeros().scale() <= 0 && number.toBigInteger().bitLength() < Long.SIZE
        ? Value.of(number.longValueExact())
        : Value.of(number);
  }

  static Value power(int exponent) {
    return constant(BigDecimal.ONE.scaleByPowerOfTen(exponent));
  }

  /** Compares a number with zero. */
  static Term sign(Term number, Term.Relation relation) {
    return Terms.compare(number, relation, Value.of(0));
  }

  static Term between(Term number, BigDecimal least, BigDecimal most) {
    return Terms.all(
        List.of(
            Terms.compare(number, Term.Relation.AT_LEAST, constant(least)),
            Terms.compare(number, Term.Relation.AT_MOST, constant(most))));
  }

  static Term negated(Term number) {
    return Terms.arithmetic(Value.of(0), Term.Operator.MINUS, number);
  }

  /** The condition that one number is spelled as another and then these digits. */
  static Term continues(Term start, String digits, Term whole) {
    if (digits.isEmpty()) {
      return Terms.equal(whole, start);
    }
    BigDecimal tail = new BigDecimal(digits);
    Term above = appended(start, constant(tail), digits.length());
    Term below = appended(start, constant(tail.negate()), digits.length());
    return Terms.some(
        List.of(
            Terms.all(List.of(sign(start, Term.Relation.GREATER), Terms.equal(whole, above))),
            Terms.all(List.of(sign(start, Term.Relation.LESS), Terms.equal(whole, below)))));
  }

  /** The number that results when so many digits, of the given value, are written after another. */
  static Term appended(Term number, Term digits, int count) {
    if (number instanceof Value high && digits instanceof Value low) {
      return constant(
          new BigDecimal(high.spelled()).movePointRight(count).add(new BigDecimal(low.spelled())));
    } else if (number.equals(Value.of(0))) {
      return digits;
    }
    return Terms.arithmetic(
        Terms.arithmetic(number, Term.Operator.TIMES, power(count)), Term.Operator.PLUS, digits);
  }
}
