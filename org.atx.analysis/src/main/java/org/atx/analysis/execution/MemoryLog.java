package org.atx.analysis.execution;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.DataType.Integral;

/**
 * Memory, as the writes that have made it, latest first. A read walks back until a write is sure to
 * cover it: after {@code *p = 1}, {@code x} is {@code p == &x ? 1 : x}, with the older {@code x}.
 * So formulas need no theory of arrays.
 */
abstract class MemoryLog {
  /** A scalar at an address. A {@code hidden} one is in a variable that no pointer can reach. */
  record Access(IntTerm address, DataType type, boolean hidden) {}

  final ProgramModel model;
  final IntTerms terms;
  private final Map<Access, IntTerm> values = new HashMap<>(2);

  private MemoryLog(ProgramModel model) {
    this.model = model;
    this.terms = model.terms();
  }

  /** Memory of which nothing is known but that it is what it was at the start. */
  static MemoryLog start(ProgramModel model) {
    return new MemoryLog(model) {
      @Override
      IntTerm compute(Access access) {
        return model.conversions.symbol(
            new Meaning.Cell(access.type), List.of(access.address), access.type);
      }
    };
  }

  /** One memory if a condition holds, and else another. */
  static MemoryLog either(IntTerm condition, MemoryLog yes, MemoryLog no) {
    return yes.equals(no)
        ? yes
        : new MemoryLog(yes.model) {
          @Override
          IntTerm compute(Access access) {
            return terms.choice(condition, yes.read(access), no.read(access));
          }
        };
  }

  abstract IntTerm compute(Access access);

  final IntTerm read(Access access) {
    MemoryLog log = this;
    while (log instanceof Write write && write.isFarFrom(access)) {
      terms.budget().spend(1);
      log = write.before;
    }
    IntTerm value = log.values.get(access);
    if (value == null) {
      value = log.compute(access);
      log.values.put(access, value);
    }
    return value;
  }

  /** This after a scalar is stored. */
  final MemoryLog store(Access place, IntTerm value) {
    long size = place.type.size();
    return new Write(this, place.address, BigInteger.valueOf(size), place.hidden) {
      @Override
      IntTerm touches(Access access) {
        IntTerm distance = terms.minus(access.address, place.address);
        // Two scalars of one size that other pointers lead to are aligned, so they are one or
        // apart.
        return access.type.size() == size
                && !distance.isWithin(Addresses.REACH.negate(), Addresses.REACH)
            ? terms.equal(access.address, place.address)
            : overlap(distance, access, terms.of(size));
      }

      @Override
      IntTerm content(Access access) {
        IntTerm distance = terms.minus(access.address, place.address);
        if (access.type.size() == size && (distance.isZero() || !distance.isConstant())) {
          IntTerm same =
              model.conversions.convert(new Operand(place.type, value), access.type).term();
          return distance.isWithin(Addresses.REACH.negate(), Addresses.REACH)
              ? terms.choice(terms.truth(distance), unknown(access), same)
              : same;
        } else if (!distance.isConstant()
            || !(place.type instanceof Integral)
            || !model.platform().littleEndian()) {
          return unknown(access);
        }
        long first = distance.constant().longValue();
        return first >= 0
                && first + access.type.size() <= size
                && access.type instanceof Integral own
            ? model.conversions.wrap(
                terms.quotient(value, BigInteger.ONE.shiftLeft(8 * (int) first)), own)
            : fromBytes(access);
      }
    };
  }

  /**
   * This after some bytes are written.
   *
   * @param source gives what a scalar among them holds, from its distance to the first; or nothing
   */
  final MemoryLog fill(
      IntTerm start,
      IntTerm length,
      boolean hidden,
      BiFunction<IntTerm, DataType, Optional<IntTerm>> source) {
    return new Write(this, start, length.most(), hidden) {
      @Override
      IntTerm touches(Access access) {
        return overlap(terms.minus(access.address, start), access, length);
      }

      @Override
      IntTerm content(Access access) {
        IntTerm distance = terms.minus(access.address, start);
        IntTerm inside =
            terms.and(
                terms.atMost(terms.of(0), distance),
                terms.atMost(terms.plus(distance, access.type.size()), length));
        return inside.isZero() && distance.isConstant() && length.isConstant()
            ? fromBytes(access)
            : source
                .apply(distance, access.type)
                .map(value -> terms.choice(inside, value, unknown(access)))
                .orElseGet(() -> unknown(access));
      }
    };
  }

  /** This after anything may have been written to the addresses for which a condition holds. */
  final MemoryLog forget(boolean hidden, UnaryOperator<IntTerm> where) {
    return new Write(this, terms.of(0), BigInteger.ONE.negate(), hidden) {
      @Override
      IntTerm touches(Access access) {
        return where.apply(access.address);
      }

      @Override
      IntTerm content(Access access) {
        return unknown(access);
      }
    };
  }

  private abstract static class Write extends MemoryLog {
    final MemoryLog before;
    private final BigInteger from;
    private final BigInteger to;
    private final boolean anywhere;
    private final boolean hidden;

    /** A negative length stands for any place. */
    Write(MemoryLog before, IntTerm start, BigInteger length, boolean hidden) {
      super(before.model);
      this.before = before;
      this.from = start.least().subtract(BigInteger.valueOf(Integral.UNBOUNDED.size()));
      this.to = start.most().add(length);
      this.anywhere = length.signum() < 0;
      this.hidden = hidden;
    }

    /** Whether it changes some byte of a scalar. */
    abstract IntTerm touches(Access access);

    /** What a scalar holds if so. */
    abstract IntTerm content(Access access);

    final boolean isFarFrom(Access access) {
      return hidden != access.hidden
          || (!anywhere
              && (access.address.most().compareTo(from) < 0
                  || access.address.least().compareTo(to) >= 0));
    }

    @Override
    final IntTerm compute(Access access) {
      IntTerm touched = touches(access);
      return touched.isConstant()
          ? touched.isTrue() ? content(access) : before.read(access)
          : terms.choice(touched, content(access), before.read(access));
    }

    final IntTerm overlap(IntTerm distance, Access access, IntTerm length) {
      return terms.and(
          terms.less(terms.of(-access.type.size()), distance), terms.less(distance, length));
    }

    final IntTerm unknown(Access access) {
      return model.conversions.symbol(
          new Meaning.Unknown(List.of(this, access.type)), List.of(access.address), access.type);
    }

    /** A scalar that lies across the edge of this write. */
    final IntTerm fromBytes(Access access) {
      if (!(access.type instanceof Integral type)
          || type.size() == 1
          || !model.platform().littleEndian()) {
        return unknown(access);
      }
      IntTerm whole = terms.of(0);
      for (int i = 0; i < type.size(); i++) {
        IntTerm part =
            read(new Access(terms.plus(access.address, i), Integral.BYTE, access.hidden));
        whole = terms.plus(whole, terms.times(part, BigInteger.ONE.shiftLeft(8 * i)));
      }
      return model.conversions.wrap(whole, type);
    }
  }
}
