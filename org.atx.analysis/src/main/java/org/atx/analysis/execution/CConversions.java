package org.atx.analysis.execution;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerm.Op;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.DataType.Integral;
import org.atx.analysis.graph.ExactTypes;
import org.atx.analysis.graph.Platform;

/** C's conversions between scalars. What they cannot say is any value of its type. */
public final class CConversions {
  final IntTerms terms;
  final Platform platform;

  /** The terms that count how often a number wraps around, each with its value if it does not. */
  final Map<IntTerm, IntTerm> turns = new HashMap<>();

  private int symbols;

  public CConversions(IntTerms terms, Platform platform) {
    this.terms = terms;
    this.platform = platform;
  }

  /** A symbol with the values of a type. */
  IntTerm symbol(Meaning meaning, List<IntTerm> operands, DataType type) {
    return type instanceof Integral integral
        ? terms.symbol(meaning, operands, integral.least(), integral.most())
        : terms.symbol(meaning, operands, IntTerms.HUGE.negate(), IntTerms.HUGE);
  }

  /** A number that nothing else has been given. */
  int newNumber() {
    return symbols++;
  }

  /** A new value of which nothing is known. */
  public Operand any(DataType type) {
    return new Operand(type, symbol(new Meaning.Unknown(newNumber()), List.of(), type));
  }

  /** A new number of which only bounds are known. */
  IntTerm anyBetween(BigInteger least, BigInteger most) {
    return terms.symbol(new Meaning.Unknown(newNumber()), List.of(), least, most);
  }

  public Operand of(ExactTypes.Known known) {
    return known
        .value()
        .map(value -> new Operand(known.type(), terms.of(value)))
        .orElseGet(() -> any(known.type()));
  }

  /** Whether a value is not 0. */
  public IntTerm truth(Operand value) {
    return terms.truth((value.type().isScalar() ? value : any(Integral.BOOL)).term());
  }

  public Operand convert(Operand value, DataType target) {
    if (!value.type().isScalar() || !target.isScalar()) {
      return any(target);
    } else if (target.equals(Integral.BOOL)) {
      return new Operand(target, truth(value));
    }
    boolean pointer = value.type() instanceof DataType.Pointer;
    if (value.type() instanceof Integral own
        && target instanceof Integral wider
        && wider.holds(own)) {
      return new Operand(target, value.term());
    } else if (target instanceof Integral integral) {
      return new Operand(target, wrap(pointer ? numeral(value.term()) : value.term(), integral));
    }
    return new Operand(target, pointer ? value.term() : pointer(value.term()));
  }

  /** The value of a type that equals a number modulo the size of that type. */
  IntTerm wrap(IntTerm number, Integral type) {
    if (type.equals(Integral.UNBOUNDED) || number.isWithin(type.least(), type.most())) {
      return number;
    }
    BigInteger modulus = BigInteger.ONE.shiftLeft(type.bits());
    Map<IntTerm, BigInteger> plain = new HashMap<>(number.summands());
    // What has been wrapped before may as well be wrapped now, which keeps sums of sums linear.
    plain.values().removeIf(factor -> factor.mod(modulus).signum() == 0);
    IntTerm rest = terms.sum(number.offset(), plain);
    BigInteger fewest = IntTerms.floor(rest.least().subtract(type.least()), modulus);
    BigInteger most = IntTerms.floor(rest.most().subtract(type.least()), modulus);
    if (most.subtract(fewest).compareTo(BigInteger.valueOf(4)) > 0) {
      IntTerm count = terms.quotient(terms.plus(rest, type.least().negate()), modulus);
      turns.put(count, terms.of(0));
      return terms.minus(rest, terms.times(count, modulus));
    }
    IntTerm count = terms.of(fewest);
    for (BigInteger turn = fewest; turn.compareTo(most) < 0; turn = turn.add(BigInteger.ONE)) {
      IntTerm beyond = terms.less(terms.of(type.most().add(turn.multiply(modulus))), rest);
      turns.put(beyond, terms.of(turn.signum() < 0));
      count = terms.plus(count, beyond);
    }
    return terms.minus(rest, terms.times(count, modulus));
  }

  /** The machine's address for a pointer. Only that of null is known. */
  private IntTerm numeral(IntTerm pointer) {
    BigInteger most = platform.word(false).most();
    Optional<BigInteger> block = Addresses.block(pointer);
    if (block.isPresent()) {
      return block.get().signum() == 0
          ? pointer
          : terms.plus(
              terms.symbol(
                  new Meaning.Numeral(true), List.of(terms.of(block.get())), BigInteger.ONE, most),
              terms.plus(pointer, block.get().negate()));
    } else if (pointer.op() == Op.CHOICE
        && (pointer.operand(1).isConstant() || pointer.operand(2).isConstant())) {
      return terms.choice(
          pointer.operand(0), numeral(pointer.operand(1)), numeral(pointer.operand(2)));
    }
    return terms.choice(
        terms.truth(pointer),
        terms.symbol(new Meaning.Numeral(false), List.of(pointer), BigInteger.ONE, most),
        terms.of(0));
  }

  private IntTerm pointer(IntTerm number) {
    IntTerm word = wrap(number, platform.word(false));
    if (word.isConstant()) {
      return word;
    }
    IntTerm origin = terms.plus(word, word.offset().negate());
    if (origin.name() instanceof Meaning.Numeral) {
      return terms.plus(origin.operand(0), word.offset());
    }
    return terms.choice(
        terms.truth(word),
        terms.symbol(new Meaning.Unknown("pointer"), List.of(word), BigInteger.ONE, IntTerms.HUGE),
        terms.of(0));
  }

  /** The type in which C computes with a value. */
  public static DataType promoted(DataType type) {
    return type instanceof Integral integral && integral.bits() < Integral.INT.bits()
        ? Integral.INT
        : type;
  }

  /** The type that C's usual arithmetic conversions give two operands, or the arms of a choice. */
  public static DataType common(DataType left, DataType right) {
    if (promoted(left) instanceof Integral first && promoted(right) instanceof Integral second) {
      return first.bits() > second.bits() || (first.bits() == second.bits() && !first.signed())
          ? first
          : second;
    } else if (left instanceof DataType.Pointer pointer) {
      return right instanceof DataType.Pointer && pointer.target().get().equals(DataType.VOID)
          ? right
          : left;
    } else if (right instanceof DataType.Pointer || right instanceof DataType.Struct) {
      return right;
    }
    return DataType.UNKNOWN;
  }
}
