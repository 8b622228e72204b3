package org.atx.analysis.value;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The numbers between two bounds, but for a few. The extremes of {@code long} stand for no bound.
 */
record Range(long least, long most, Set<Long> gaps) {
  static final Range ALL = of(Long.MIN_VALUE, Long.MAX_VALUE);
  static final Range NATURAL = of(0, Long.MAX_VALUE);
  private static final int MOST_GAPS = 8;

  static Range of(long least, long most) {
    return new Range(least, most, Set.of());
  }

  boolean isConstant() {
    return least == most;
  }

  boolean contains(long number) {
    return least <= number && number <= most && !gaps.contains(number);
  }

  boolean isWithin(Range other) {
    for (long gap : other.gaps) {
      if (contains(gap)) {
        return false;
      }
    }
    return other.least <= least && most <= other.most;
  }

  /** The numbers that stand in a relation to a constant; empty if there are none. */
  Optional<Range> where(String relation, long constant) {
    return switch (relation) {
      case "==" -> between(constant, constant, gaps);
      case "<" -> between(least, constant - 1, gaps);
      case "<=" -> between(least, constant, gaps);
      case ">" -> between(constant + 1, most, gaps);
      case ">=" -> between(constant, most, gaps);
      default -> {
        Set<Long> more = new HashSet<>(gaps);
        if (gaps.size() < MOST_GAPS || constant == least || constant == most) {
          more.add(constant);
        }
        yield between(least, most, more);
      }
    };
  }

  private Optional<Range> between(long from, long to, Set<Long> without) {
    long low = Math.max(least, from);
    long high = Math.min(most, to);
    while (without.contains(low)) {
      low++;
    }
    while (without.contains(high)) {
      high--;
    }
    if (low > high) {
      return Optional.empty();
    }
    Range bounds = of(low, high);
    return Optional.of(
        without.isEmpty()
            ? bounds
            : new Range(
                low,
                high,
                without.stream().filter(bounds::contains).collect(Collectors.toUnmodifiableSet())));
  }

  /** A range with both. A bound that has to move goes to 0 or to infinity, so that loops settle. */
  Range widenedBy(Range added) {
    if (added.isWithin(this)) {
      return this;
    }
    Range bounds =
        of(
            added.least >= least ? least : added.least >= 0 ? 0 : Long.MIN_VALUE,
            added.most <= most ? most : added.most <= 0 ? 0 : Long.MAX_VALUE);
    Set<Long> common = new HashSet<>(gaps);
    common.addAll(added.gaps);
    common.add(0L);
    common.removeIf(number -> contains(number) || added.contains(number));
    return bounds.between(bounds.least, bounds.most, common).orElseThrow();
  }
}
