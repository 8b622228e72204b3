package org.atx.core.internal.prover.comparison;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;

/**
 * What can be seen of a transducer state.
 *
 * @param <L> output languages, or what stands for them
 */
public record Observation<L>(List<L> all, List<L> accepting, Set<String> concerns) {
  /** The parts that can differ, under the names that the public API gives them. */
  public enum Aspect {
    OUTPUT,
    ACCEPTANCE,
    ACCEPTED_OUTPUT,
    CONCERNS
  }

  /** The first part in which the relation to another observation fails. */
  public Optional<Aspect> against(
      Observation<L> other,
      ComparisonKind relation,
      BiPredicate<L, L> included,
      BinaryOperator<L> join) {
    boolean mutual = relation != ComparisonKind.REFINES;
    BiPredicate<L, L> related =
        mutual ? (a, b) -> included.test(a, b) && included.test(b, a) : included;
    BiPredicate<List<L>, List<L>> parts =
        (a, b) -> covers(b, a, related) && (!mutual || covers(a, b, related));
    if (relation != ComparisonKind.SAME_RESULT && !parts.test(all, other.all)) {
      return Optional.of(Aspect.OUTPUT);
    }
    if (accepting.isEmpty() ? mutual && !other.accepting.isEmpty() : other.accepting.isEmpty()) {
      return Optional.of(Aspect.ACCEPTANCE);
    }
    if (relation == ComparisonKind.SAME_RESULT) {
      boolean same =
          parts.test(
              accepting.stream().reduce(join).stream().toList(),
              other.accepting.stream().reduce(join).stream().toList());
      return same ? Optional.empty() : Optional.of(Aspect.ACCEPTED_OUTPUT);
    }
    if (!parts.test(accepting, other.accepting)) {
      return Optional.of(Aspect.ACCEPTED_OUTPUT);
    }
    boolean sameConcerns =
        mutual ? concerns.equals(other.concerns) : other.concerns.containsAll(concerns);
    return sameConcerns ? Optional.empty() : Optional.of(Aspect.CONCERNS);
  }

  private static <L> boolean covers(List<L> larger, List<L> smaller, BiPredicate<L, L> related) {
    return smaller.stream()
        .allMatch(small -> larger.stream().anyMatch(large -> related.test(small, large)));
  }
}
