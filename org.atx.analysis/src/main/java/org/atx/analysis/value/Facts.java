package org.atx.analysis.value;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.atx.analysis.graph.Variable;

/** What is known about the variables. Of one that is not listed, nothing is. */
public final class Facts {
  static final Facts NONE = new Facts(Map.of());

  // Never changed, and nothing depends on its order.
  private final Map<Variable, Range> ranges;

  private Facts(Map<Variable, Range> ranges) {
    this.ranges = ranges;
  }

  Range of(Variable variable) {
    return ranges.getOrDefault(variable, Range.ALL);
  }

  Facts with(Variable variable, Range range) {
    if (of(variable).equals(range)) {
      return this;
    }
    Map<Variable, Range> changed = new HashMap<>(ranges);
    changed.compute(variable, (key, old) -> range.equals(Range.ALL) ? null : range);
    return new Facts(changed);
  }

  Facts without(Predicate<Variable> forgotten) {
    for (Variable variable : ranges.keySet()) {
      if (forgotten.test(variable)) {
        Map<Variable, Range> kept = new HashMap<>(ranges);
        kept.keySet().removeIf(forgotten);
        return new Facts(kept);
      }
    }
    return this;
  }

  boolean imply(Facts other) {
    if (this == other) {
      return true;
    }
    for (Map.Entry<Variable, Range> fact : other.ranges.entrySet()) {
      if (!of(fact.getKey()).isWithin(fact.getValue())) {
        return false;
      }
    }
    return true;
  }

  Facts widenedBy(Facts added) {
    Map<Variable, Range> common = new HashMap<>();
    ranges.forEach(
        (variable, range) -> {
          Range other = added.ranges.get(variable);
          Range both = other == null ? Range.ALL : range.widenedBy(other);
          if (!both.equals(Range.ALL)) {
            common.put(variable, both);
          }
        });
    return new Facts(common);
  }
}
