package org.atx.analysis.formula;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.atx.analysis.formula.IntTerm.Op;
import org.atx.analysis.formula.IntTerm.Parts;
import org.atx.core.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Makes terms, and simplifies them as it goes. Each term has bounds, so {@code c + 1 <= 256} is
 * true at once if {@code c} is a byte. An atom has one spelling: {@code x < y} is the negation of
 * {@code y <= x}.
 */
public final class IntTerms {
  /** A symbol with this bound has none, as far as the solver knows. */
  public static final BigInteger HUGE = BigInteger.ONE.shiftLeft(160);

  private static final Comparator<IntTerm> OLDEST_FIRST =
      Comparator.comparingInt(term -> term.number);

  private record Comparison(Op op, IntTerm difference) {}

  private final Budget budget;
  private final Map<Parts, IntTerm> made = new HashMap<>();
  private final Map<Comparison, IntTerm> comparisons = new HashMap<>();

  public IntTerms(Budget budget) {
    this.budget = budget;
  }

  public Budget budget() {
    return budget;
  }

  private IntTerm make(Parts parts, BigInteger least, BigInteger most) {
    budget.spend(1 + parts.operands().size());
    return least.equals(most) && !(parts.op() == Op.SUM && parts.operands().isEmpty())
        ? of(least)
        : made.computeIfAbsent(parts, key -> new IntTerm(key, made.size(), least, most));
  }

  private IntTerm condition(Op op, List<IntTerm> operands) {
    return make(
        new Parts(op, operands, List.of(), BigInteger.ZERO, ""), BigInteger.ZERO, BigInteger.ONE);
  }

  public IntTerm of(BigInteger value) {
    return make(new Parts(Op.SUM, List.of(), List.of(), value, ""), value, value);
  }

  public IntTerm of(long value) {
    return of(BigInteger.valueOf(value));
  }

  public IntTerm of(boolean holds) {
    return of(holds ? 1 : 0);
  }

  /** The symbol with a name and some operands, which must always be given the same bounds. */
  public IntTerm symbol(Object name, List<IntTerm> operands, BigInteger least, BigInteger most) {
    return make(new Parts(Op.SYMBOL, operands, List.of(), BigInteger.ZERO, name), least, most);
  }

  /** A condition of which nothing is known. */
  public IntTerm newFlag() {
    return make(
        new Parts(Op.FLAG, List.of(), List.of(), BigInteger.ZERO, made.size()),
        BigInteger.ZERO,
        BigInteger.ONE);
  }

  /** A constant plus multiples of some terms. */
  public IntTerm sum(BigInteger constant, Map<IntTerm, BigInteger> multiples) {
    Map<IntTerm, BigInteger> flat = new TreeMap<>(OLDEST_FIRST);
    BigInteger offset = constant;
    for (Map.Entry<IntTerm, BigInteger> multiple : multiples.entrySet()) {
      BigInteger factor = multiple.getValue();
      offset = offset.add(multiple.getKey().offset().multiply(factor));
      multiple
          .getKey()
          .summands()
          .forEach((term, own) -> flat.merge(term, own.multiply(factor), BigInteger::add));
    }
    flat.values().removeIf(factor -> factor.signum() == 0);
    List<IntTerm> operands = List.copyOf(flat.keySet());
    List<BigInteger> factors = List.copyOf(flat.values());
    if (offset.signum() == 0 && factors.equals(List.of(BigInteger.ONE))) {
      return operands.get(0);
    }
    BigInteger least = offset;
    BigInteger most = offset;
    for (int i = 0; i < operands.size(); i++) {
      BigInteger first = operands.get(i).least().multiply(factors.get(i));
      BigInteger second = operands.get(i).most().multiply(factors.get(i));
      least = least.add(first.min(second));
      most = most.add(first.max(second));
    }
    return make(new Parts(Op.SUM, operands, factors, offset, ""), least, most);
  }

  public IntTerm plus(IntTerm term, BigInteger constant) {
    return constant.signum() == 0 ? term : sum(constant, Map.of(term, BigInteger.ONE));
  }

  public IntTerm plus(IntTerm term, long constant) {
    return plus(term, BigInteger.valueOf(constant));
  }

  public IntTerm plus(IntTerm left, IntTerm right) {
    return left.equals(right)
        ? times(left, BigInteger.TWO)
        : sum(BigInteger.ZERO, Map.of(left, BigInteger.ONE, right, BigInteger.ONE));
  }

  public IntTerm minus(IntTerm left, IntTerm right) {
    return left.equals(right)
        ? of(0)
        : sum(BigInteger.ZERO, Map.of(left, BigInteger.ONE, right, BigInteger.ONE.negate()));
  }

  public IntTerm times(IntTerm term, BigInteger factor) {
    return sum(BigInteger.ZERO, Map.of(term, factor));
  }

  public IntTerm negated(IntTerm term) {
    return times(term, BigInteger.ONE.negate());
  }

  /** A term divided by a positive number, rounded down. */
  public IntTerm quotient(IntTerm term, BigInteger divisor) {
    Map<IntTerm, BigInteger> whole = new HashMap<>();
    Map<IntTerm, BigInteger> rest = new HashMap<>();
    term.summands()
        .forEach(
            (summand, factor) -> {
              boolean divides = factor.mod(divisor).signum() == 0;
              (divides ? whole : rest).put(summand, divides ? factor.divide(divisor) : factor);
            });
    IntTerm inner = sum(term.offset(), rest);
    return plus(
        sum(BigInteger.ZERO, whole),
        make(
            new Parts(Op.QUOTIENT, List.of(inner), List.of(), divisor, ""),
            floor(inner.least(), divisor),
            floor(inner.most(), divisor)));
  }

  /** What is left after {@link #quotient}, which is never negative. */
  public IntTerm remainder(IntTerm term, BigInteger divisor) {
    return minus(term, times(quotient(term, divisor), divisor));
  }

  public static BigInteger floor(BigInteger number, BigInteger divisor) {
    return number.subtract(number.mod(divisor)).divide(divisor);
  }

  public IntTerm choice(IntTerm condition, IntTerm yes, IntTerm no) {
    if (condition.isConstant() || yes.equals(no)) {
      return condition.isZero() ? no : yes;
    } else if (condition.op() == Op.NOT) {
      return choice(condition.operand(0), no, yes);
    } else if (isTruth(yes) && isTruth(no)) {
      return yes.isTrue()
          ? or(condition, no)
          : no.isTrue()
              ? or(not(condition), yes)
              : or(and(condition, yes), and(not(condition), no));
    }
    return make(
        new Parts(Op.CHOICE, List.of(condition, yes, no), List.of(), BigInteger.ZERO, ""),
        yes.least().min(no.least()),
        yes.most().max(no.most()));
  }

  private static boolean isTruth(IntTerm term) {
    return term.isCondition()
        || (term.isConstant() && term.isWithin(BigInteger.ZERO, BigInteger.ONE));
  }

  public IntTerm equal(IntTerm left, IntTerm right) {
    return compare(Op.IS_ZERO, minus(left, right));
  }

  public IntTerm atMost(IntTerm left, IntTerm right) {
    return compare(Op.AT_MOST_ZERO, minus(left, right));
  }

  public IntTerm less(IntTerm smaller, IntTerm larger) {
    return not(atMost(larger, smaller));
  }

  /** Whether a term lies between two numbers, which both count. */
  public IntTerm between(BigInteger from, IntTerm term, BigInteger to) {
    IntTerm above = atMost(of(from), term);
    return above.isZero() ? above : and(above, atMost(term, of(to)));
  }

  /** Whether a term is not 0. */
  public IntTerm truth(IntTerm term) {
    return not(compare(Op.IS_ZERO, term));
  }

  private IntTerm compare(Op op, IntTerm difference) {
    if (difference.least().signum() > 0) {
      return of(false);
    } else if (difference.isConstant() || difference.most().signum() < (op == Op.IS_ZERO ? 0 : 1)) {
      return of(op == Op.AT_MOST_ZERO || difference.isZero());
    }
    Comparison question = new Comparison(op, difference);
    IntTerm known = comparisons.get(question);
    if (known == null) {
      known = normalized(op, difference);
      comparisons.put(question, known);
    }
    return known;
  }

  private IntTerm normalized(Op op, IntTerm difference) {
    Map<IntTerm, BigInteger> summands = difference.summands();
    IntTerm first = summands.keySet().iterator().next();
    BigInteger factor = Objects.requireNonNull(summands.get(first));
    UnaryOperator<IntTerm> with =
        value -> compare(op, plus(times(value, factor), difference.offset()));
    if (summands.size() == 1 && first.isCondition()) {
      return choice(first, with.apply(of(1)), with.apply(of(0)));
    } else if (summands.size() == 1
        && first.op() == Op.CHOICE
        && (first.operand(1).isConstant() || first.operand(2).isConstant())) {
      return choice(first.operand(0), with.apply(first.operand(1)), with.apply(first.operand(2)));
    } else if (factor.signum() < 0) {
      return op == Op.IS_ZERO
          ? compare(op, negated(difference))
          : not(compare(op, plus(negated(difference), 1)));
    }
    BigInteger divisor = summands.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
    if (op == Op.IS_ZERO && difference.offset().mod(divisor).signum() != 0) {
      return of(false);
    }
    Map<IntTerm, BigInteger> reduced = new HashMap<>(summands);
    reduced.replaceAll((term, own) -> own.divide(divisor));
    return condition(
        op, List.of(sum(floor(difference.offset().negate(), divisor).negate(), reduced)));
  }

  public IntTerm not(IntTerm condition) {
    return condition.isConstant()
        ? of(condition.isZero())
        : condition.op() == Op.NOT ? condition.operand(0) : condition(Op.NOT, List.of(condition));
  }

  public IntTerm and(IntTerm left, IntTerm right) {
    return and(List.of(left, right));
  }

  public IntTerm and(Collection<IntTerm> conditions) {
    Set<IntTerm> parts = new TreeSet<>(OLDEST_FIRST);
    conditions.stream().filter(condition -> !condition.isTrue()).forEach(parts::add);
    for (IntTerm part : parts) {
      if (part.isZero() || (part.op() == Op.NOT && parts.contains(part.operand(0)))) {
        return of(false);
      }
    }
    return parts.size() > 1
        ? condition(Op.AND, List.copyOf(parts))
        : parts.stream().findFirst().orElseGet(() -> of(true));
  }

  public IntTerm or(IntTerm left, IntTerm right) {
    return or(List.of(left, right));
  }

  public IntTerm or(Collection<IntTerm> conditions) {
    return not(and(conditions.stream().map(this::not).toList()));
  }

  /** A function that replaces the symbols and flags in terms, and remembers what it has done. */
  public UnaryOperator<IntTerm> substitution(UnaryOperator<IntTerm> leaves) {
    return rewriting(
        term -> term.op() == Op.SYMBOL || term.op() == Op.FLAG ? leaves.apply(term) : null);
  }

  /** A function that replaces the outermost parts for which a rule has an image. */
  public UnaryOperator<IntTerm> rewriting(Function<IntTerm, @Nullable IntTerm> rule) {
    Map<IntTerm, IntTerm> images = new HashMap<>();
    return new UnaryOperator<>() {
      @Override
      public IntTerm apply(IntTerm term) {
        IntTerm image = images.get(term);
        if (image == null) {
          image = Objects.requireNonNullElseGet(rule.apply(term), () -> mapOperands(term, this));
          images.put(term, image);
        }
        return image;
      }
    };
  }

  /** A term with each operand replaced by its image. */
  public IntTerm mapOperands(IntTerm term, UnaryOperator<IntTerm> image) {
    List<IntTerm> operands = term.operands().stream().map(image).toList();
    return switch (term.op()) {
      case SUM -> {
        Map<IntTerm, BigInteger> multiples = new HashMap<>();
        for (int i = 0; i < operands.size(); i++) {
          multiples.merge(operands.get(i), term.parts.factors().get(i), BigInteger::add);
        }
        yield sum(term.constant(), multiples);
      }
      case SYMBOL -> symbol(term.name(), operands, term.least(), term.most());
      case CHOICE -> choice(operands.get(0), operands.get(1), operands.get(2));
      case QUOTIENT -> quotient(operands.get(0), term.constant());
      case FLAG -> term;
      case AT_MOST_ZERO, IS_ZERO -> compare(term.op(), operands.get(0));
      case NOT -> not(operands.get(0));
      case AND -> and(operands);
    };
  }
}
