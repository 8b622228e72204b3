package org.atx.analysis.execution;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.DataType.Integral;

/**
 * C's operators on scalars. All integers wrap around, as with gcc's {@code -fwrapv}.
 *
 * @param defined hears of each condition under which C defines a result
 */
public record CArithmetic(CConversions conversions, Consumer<IntTerm> defined) {
  private IntTerms terms() {
    return conversions.terms;
  }

  /** One of {@code + - ~ !}. */
  public Operand unary(String operator, Operand operand) {
    if (operator.equals("!")) {
      return new Operand(Integral.INT, terms().not(conversions.truth(operand)));
    }
    Operand first = new Operand(Integral.INT, terms().of(operator.equals("~") ? -1 : 0));
    return binary(first, operator.equals("+") ? "+" : "-", operand);
  }

  /** {@code condition ? yes : no}, where neither arm has effects. */
  public Operand choice(Operand condition, Operand yes, Operand no) {
    DataType type = CConversions.common(yes.type(), no.type());
    return new Operand(
        type,
        terms()
            .choice(
                conversions.truth(condition),
                conversions.convert(yes, type).term(),
                conversions.convert(no, type).term()));
  }

  /** An operator that assigns nothing. */
  public Operand binary(Operand left, String operator, Operand right) {
    if (operator.equals("&&") || operator.equals("||")) {
      List<IntTerm> sides = List.of(conversions.truth(left), conversions.truth(right));
      return new Operand(
          Integral.INT, operator.equals("&&") ? terms().and(sides) : terms().or(sides));
    } else if (operator.matches("[=!]=|[<>]=?")) {
      return new Operand(Integral.INT, compare(left, operator, right));
    } else if (left.type() instanceof DataType.Pointer pointer) {
      return step(left, pointer.target().get().size(), operator, right);
    } else if (right.type() instanceof DataType.Pointer && operator.equals("+")) {
      return binary(right, operator, left);
    }
    boolean shifts = operator.equals("<<") || operator.equals(">>");
    if (!(CConversions.common(left.type(), shifts ? left.type() : right.type())
            instanceof Integral type)
        || !(right.type() instanceof Integral)) {
      return conversions.any(DataType.UNKNOWN);
    }
    IntTerm first = conversions.convert(left, type).term();
    IntTerm second = shifts ? right.term() : conversions.convert(right, type).term();
    IntTerm exact =
        compute(first, operator, second, type)
            .orElseGet(
                () ->
                    conversions.symbol(
                        new Meaning.Computed(operator, type), List.of(first, second), type));
    if (operator.matches("[&|^%]|>>")) {
      return new Operand(type, exact);
    } else if (type.signed()) {
      defined.accept(terms().between(type.least(), exact, type.most()));
    }
    return new Operand(type, conversions.wrap(exact, type));
  }

  private Optional<IntTerm> compute(IntTerm left, String operator, IntTerm right, Integral type) {
    IntTerms terms = terms();
    return switch (operator) {
      case "+" -> Optional.of(terms.plus(left, right));
      case "-" -> Optional.of(terms.minus(left, right));
      case "*" -> product(left, right).or(() -> product(right, left));
      case "/", "%" -> {
        defined.accept(terms.truth(right));
        if (!right.isTrue()) {
          yield Optional.empty();
        }
        BigInteger divisor = right.constant().abs();
        IntTerm towardsZero =
            terms.choice(
                terms.less(left, terms.of(0)),
                terms.negated(terms.quotient(terms.negated(left), divisor)),
                terms.quotient(left, divisor));
        IntTerm quotient = terms.times(towardsZero, BigInteger.valueOf(right.constant().signum()));
        defined.accept(terms.atMost(quotient, terms.of(type.most())));
        yield Optional.of(
            operator.equals("/") ? quotient : terms.minus(left, terms.times(towardsZero, divisor)));
      }
      case "<<", ">>" -> {
        IntTerm fits = terms.between(BigInteger.ZERO, right, BigInteger.valueOf(type.bits() - 1L));
        defined.accept(fits);
        yield Optional.of(right)
            .filter(amount -> amount.isConstant() && fits.isTrue())
            .map(amount -> BigInteger.ONE.shiftLeft(amount.constant().intValue()))
            .map(
                power ->
                    operator.equals("<<") ? terms.times(left, power) : terms.quotient(left, power));
      }
      case "&" -> Optional.of(commonBits(left, right, type));
      case "|", "^" ->
          Optional.of(
              terms.minus(
                  terms.plus(left, right),
                  terms.times(
                      commonBits(left, right, type),
                      operator.equals("|") ? BigInteger.ONE : BigInteger.TWO)));
      default -> Optional.empty();
    };
  }

  private Optional<IntTerm> product(IntTerm factor, IntTerm other) {
    return factor.isConstant()
        ? Optional.of(terms().times(other, factor.constant()))
        : Optional.of(factor)
            .filter(IntTerm::isCondition)
            .map(condition -> terms().choice(condition, other, terms().of(0)));
  }

  /** {@code left & right}. With a constant, each run of its ones cuts a field out of the other. */
  private IntTerm commonBits(IntTerm left, IntTerm right, Integral type) {
    IntTerms terms = terms();
    if (left.equals(right)) {
      return left;
    } else if (left.isCondition() && right.isCondition()) {
      return terms.and(left, right);
    } else if (!right.isConstant()) {
      return left.isConstant()
          ? commonBits(right, left, type)
          : conversions.symbol(new Meaning.Computed("&", type), List.of(left, right), type);
    }
    BigInteger mask = right.constant();
    IntTerm kept = terms.of(0);
    for (int bit = 0; bit <= mask.bitLength(); bit++) {
      if (mask.testBit(bit) != (bit > 0 && mask.testBit(bit - 1))) {
        BigInteger power = BigInteger.ONE.shiftLeft(bit);
        kept =
            terms.plus(
                kept,
                terms.times(
                    terms.quotient(left, power), mask.testBit(bit) ? power : power.negate()));
      }
    }
    return kept;
  }

  private IntTerm compare(Operand left, String relation, Operand right) {
    IntTerms terms = terms();
    DataType type = CConversions.common(left.type(), right.type());
    if (!left.type().isScalar() || !right.type().isScalar()) {
      return conversions.truth(conversions.any(Integral.BOOL));
    }
    IntTerm first = conversions.convert(left, type).term();
    IntTerm second = conversions.convert(right, type).term();
    IntTerm holds =
        switch (relation) {
          case "==" -> terms.equal(first, second);
          case "!=" -> terms.not(terms.equal(first, second));
          case "<" -> terms.less(first, second);
          case "<=" -> terms.atMost(first, second);
          case ">" -> terms.less(second, first);
          default -> terms.atMost(second, first);
        };
    if (type instanceof Integral
        || relation.matches("[=!]=")
        || first.isZero()
        || second.isZero()) {
      return holds;
    }
    // Two blocks may lie in either order.
    return terms.choice(
        terms.between(Addresses.REACH.negate(), terms.minus(first, second), Addresses.REACH),
        holds,
        conversions.truth(conversions.any(Integral.BOOL)));
  }

  /** Arithmetic on a pointer to elements of a size. */
  private Operand step(Operand pointer, long size, String operator, Operand other) {
    IntTerms terms = terms();
    if (other.type() instanceof DataType.Pointer) {
      Integral type = conversions.platform.word(true);
      IntTerm bytes = terms.minus(pointer.term(), other.term());
      return size <= 0
          ? conversions.any(type)
          : new Operand(
              type,
              terms.choice(
                  terms.between(type.least(), bytes, type.most()),
                  terms.quotient(bytes, BigInteger.valueOf(size)),
                  conversions.any(type).term()));
    }
    if (!(other.type() instanceof Integral integral) || !operator.matches("[-+]")) {
      // A value of an opaque type may be a pointer too.
      return conversions.any(DataType.UNKNOWN);
    }
    // An unsigned amount as wide as a pointer can step backwards.
    IntTerm amount =
        integral.equals(Integral.UNBOUNDED)
            ? other.term()
            : conversions.convert(other, conversions.platform.word(true)).term();
    Integral word = conversions.platform.word(true);
    IntTerm bytes =
        size < 0 && !amount.isZero()
            ? conversions.anyBetween(word.least(), word.most())
            : terms.times(amount, BigInteger.valueOf(operator.equals("-") ? -size : size));
    return new Operand(pointer.type(), terms.plus(pointer.term(), bytes));
  }
}
