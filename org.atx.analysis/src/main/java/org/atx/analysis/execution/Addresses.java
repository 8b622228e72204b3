package org.atx.analysis.execution;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.graph.DataType;

/**
 * How pointers are numbers. Each variable, function, literal and allocation has a block of its own,
 * so far from the others that no index reaches them. Block 0 has the null pointer, pointers that
 * are made of constants, and the memory of the C library. These are not the machine's addresses, so
 * a conversion to an integer hides them.
 */
public final class Addresses {
  private static final int BLOCK_BITS = 96;

  /** The distance from one block to the next. */
  public static final BigInteger STRIDE = BigInteger.ONE.shiftLeft(BLOCK_BITS);

  /** No pointer into a block is as far as this from another. */
  static final BigInteger REACH = STRIDE.shiftRight(2);

  /** Allocations come after this. */
  static final BigInteger HEAP = STRIDE.shiftLeft(32);

  private final IntTerms terms;
  private final List<Object> owners = new ArrayList<>(List.of(DataType.VOID));
  private final Map<Object, Integer> blocks = new HashMap<>();

  Addresses(IntTerms terms) {
    this.terms = terms;
  }

  /** The address of a variable, a function or a literal. */
  public IntTerm of(Object owner) {
    int block =
        blocks.computeIfAbsent(
            owner,
            key -> {
              owners.add(key);
              return owners.size() - 1;
            });
    return terms.of(STRIDE.multiply(BigInteger.valueOf(block)));
  }

  /** The start of the block that is nearest to a number. */
  public static BigInteger nearestBlock(BigInteger address) {
    return address.add(STRIDE.shiftRight(1)).shiftRight(BLOCK_BITS).shiftLeft(BLOCK_BITS);
  }

  /** The start of the block that a pointer is sure to point into. */
  static Optional<BigInteger> block(IntTerm pointer) {
    return Optional.of(nearestBlock(pointer.least()))
        .filter(start -> start.equals(nearestBlock(pointer.most())));
  }

  /** What a pointer is sure to point into, unless that is an allocation. */
  public Optional<Object> owner(IntTerm pointer) {
    return block(pointer)
        .filter(start -> start.signum() > 0 && start.compareTo(HEAP) < 0)
        .map(start -> start.shiftRight(BLOCK_BITS).intValue())
        .filter(block -> block < owners.size())
        .map(owners::get);
  }

  /** Whether two pointers point into one block. */
  IntTerm shareBlock(IntTerm first, IntTerm second) {
    return terms.between(REACH.negate(), terms.minus(first, second), REACH);
  }

  /** A pointer that is followed, and so is not null. */
  IntTerm followed(IntTerm pointer) {
    for (Map.Entry<IntTerm, BigInteger> summand : pointer.summands().entrySet()) {
      IntTerm choice = summand.getKey();
      if (choice.op() == IntTerm.Op.CHOICE
          && summand.getValue().equals(BigInteger.ONE)
          && choice.most().compareTo(REACH) > 0
          && (choice.operand(1).isZero() || choice.operand(2).isZero())) {
        IntTerm rest = terms.minus(pointer, choice);
        if (rest.isWithin(REACH.negate(), REACH)) {
          return followed(terms.plus(rest, choice.operand(choice.operand(1).isZero() ? 2 : 1)));
        }
      }
    }
    return pointer;
  }
}
