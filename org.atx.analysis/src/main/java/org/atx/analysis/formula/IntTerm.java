package org.atx.analysis.formula;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.core.tooling.Reachability;

/**
 * A term over the integers. As in C, a condition is a term whose value is 0 or 1. {@link IntTerms}
 * makes each term once, so terms are compared by identity.
 */
public final class IntTerm {
  /** How a term is built. */
  public enum Op {
    /** A constant plus multiples of the operands. Without operands, it is that constant. */
    SUM,
    /** A value that is not known. Its name and its operands only tell it from others. */
    SYMBOL,
    /** The second operand if the first holds, and else the third. */
    CHOICE,
    /** The operand divided by the constant, rounded down. */
    QUOTIENT,
    /** A condition that is not known. */
    FLAG,
    AT_MOST_ZERO,
    IS_ZERO,
    NOT,
    AND
  }

  record Parts(
      Op op, List<IntTerm> operands, List<BigInteger> factors, BigInteger constant, Object name) {}

  final Parts parts;
  final int number;
  private final BigInteger least;
  private final BigInteger most;

  IntTerm(Parts parts, int number, BigInteger least, BigInteger most) {
    this.parts = parts;
    this.number = number;
    this.least = least;
    this.most = most;
  }

  public Op op() {
    return parts.op;
  }

  public List<IntTerm> operands() {
    return parts.operands;
  }

  public IntTerm operand(int index) {
    return parts.operands.get(index);
  }

  /** The constant of a sum, or the divisor of a quotient. */
  public BigInteger constant() {
    return parts.constant;
  }

  /** The name of a symbol. */
  public Object name() {
    return parts.name;
  }

  /** No value of it is below this. */
  public BigInteger least() {
    return least;
  }

  /** No value of it is above this. */
  public BigInteger most() {
    return most;
  }

  public boolean isWithin(BigInteger from, BigInteger to) {
    return least.compareTo(from) >= 0 && most.compareTo(to) <= 0;
  }

  public boolean isConstant() {
    return parts.op == Op.SUM && parts.operands.isEmpty();
  }

  public boolean isZero() {
    return isConstant() && parts.constant.signum() == 0;
  }

  public boolean isTrue() {
    return isConstant() && parts.constant.signum() != 0;
  }

  public boolean isCondition() {
    return parts.op.compareTo(Op.FLAG) >= 0;
  }

  /** Whether it compares a term with 0. */
  public boolean isAtom() {
    return parts.op == Op.AT_MOST_ZERO || parts.op == Op.IS_ZERO;
  }

  /** As a sum, the terms that are no sums, each with its factor. */
  public Map<IntTerm, BigInteger> summands() {
    if (parts.op != Op.SUM) {
      return Map.of(this, BigInteger.ONE);
    }
    Map<IntTerm, BigInteger> summands = new LinkedHashMap<>();
    for (int i = 0; i < parts.operands.size(); i++) {
      summands.put(operand(i), parts.factors.get(i));
    }
    return summands;
  }

  /** As a sum, its constant. */
  public BigInteger offset() {
    return parts.op == Op.SUM ? parts.constant : BigInteger.ZERO;
  }

  /** This term and all below it, each once. The operands of symbols are left out. */
  public Set<IntTerm> subterms() {
    return subterms(List.of(this));
  }

  public static Set<IntTerm> subterms(List<IntTerm> terms) {
    return Reachability.from(
        terms, (IntTerm term) -> term.op() == Op.SYMBOL ? List.of() : term.operands());
  }

  @Override
  public String toString() {
    return isConstant()
        ? parts.constant.toString()
        : switch (parts.op) {
          case SUM -> "(" + parts.constant + " + " + summands() + ")";
          case SYMBOL, FLAG -> parts.name + (operands().isEmpty() ? "" : operands().toString());
          case QUOTIENT -> "(" + operand(0) + " div " + parts.constant + ")";
          default -> parts.op + operands().toString();
        };
  }
}
