package org.atx.core.internal.solve;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.jspecify.annotations.Nullable;

/** An interval of integers or decimals. */
final class NumberRange implements ValueRange {
  private record Bound(BigDecimal value, boolean strict) {}

  private final Type type;
  private @Nullable Bound low;
  private @Nullable Bound high;

  NumberRange(Type type) {
    this.type = type;
    if (type == Type.INT) {
      low = new Bound(BigDecimal.valueOf(Long.MIN_VALUE), false);
      high = new Bound(BigDecimal.valueOf(Long.MAX_VALUE), false);
    }
  }

  @Override
  public boolean restrict(Term atom) {
    if (!(atom instanceof Term.Compare compare
        && compare.left() instanceof Term.Variable
        && compare.relation() != Term.Relation.NOT_EQUAL
        && compare.right() instanceof Value constant
        && (constant.type() == Type.INT || constant.type() == Type.DECIMAL))) {
      return false;
    }
    Bound bound = new Bound(new BigDecimal(constant.spelled()), !compare.relation().holds(0));
    if (!compare.relation().holds(-1) && isAbove(bound.value)) {
      low = bound;
    }
    if (!compare.relation().holds(1) && isBelow(bound.value)) {
      high = bound;
    }
    return true;
  }

  private boolean isAbove(BigDecimal value) {
    return low == null || value.compareTo(low.value) >= (low.strict ? 1 : 0);
  }

  private boolean isBelow(BigDecimal value) {
    return high == null || high.value.compareTo(value) >= (high.strict ? 1 : 0);
  }

  @Override
  public List<Value> first(int count) {
    Set<Value> values = new LinkedHashSet<>();
    collect(0, count, values);
    if (type == Type.DECIMAL && low != null && high != null) {
      int order = low.value.compareTo(high.value);
      if (order == 0 && !low.strict && !high.strict) {
        return List.of(Value.of(low.value));
      }
      for (int scale = 1; order < 0 && values.size() < count; scale++) {
        collect(scale, count, values);
      }
    }
    return List.copyOf(values);
  }

  /** Adds members with so many decimal places, from the one nearest to zero outwards. */
  private void collect(int scale, int count, Set<Value> values) {
    BigDecimal origin = BigDecimal.ZERO;
    if (low != null && low.value.signum() > 0) {
      origin = low.value.setScale(scale, RoundingMode.CEILING);
    } else if (high != null && high.value.signum() < 0) {
      origin = high.value.setScale(scale, RoundingMode.FLOOR);
    }
    for (int distance = 0; distance <= count && values.size() < count; distance++) {
      BigDecimal offset = BigDecimal.valueOf(distance, scale);
      for (BigDecimal value : List.of(origin.add(offset), origin.subtract(offset))) {
        if (values.size() < count && isAbove(value) && isBelow(value)) {
          values.add(type == Type.INT ? Value.of(value.longValueExact()) : Value.of(value));
        }
      }
    }
  }
}
