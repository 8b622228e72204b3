package org.atx.core.decide;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.atx.core.run.ActiveState;

/**
 * What can be seen of a transducer state.
 *
 * @param <L> output languages, or what stands for them
 */
record Observation<L>(List<L> all, List<L> accepting, Set<String> concerns) {

  static <W> Observation<W> of(List<ActiveState<W>> states) {
    List<ActiveState<W>> accepting = states.stream().filter(ActiveState::isAccepting).toList();
    return new Observation<>(
        states.stream().map(ActiveState::output).toList(),
        accepting.stream().map(ActiveState::output).toList(),
        accepting.stream()
            .flatMap(state -> state.state().concerns().stream())
            .collect(Collectors.toSet()));
  }

  /** The first part in which the relation to another observation fails. */
  Optional<Difference.Aspect> against(
      Observation<L> other, Relation relation, BiPredicate<L, L> included, BinaryOperator<L> join) {
    boolean mutual = relation != Relation.REFINES;
    BiPredicate<L, L> related =
        mutual ? (a, b) -> included.test(a, b) && included.test(b, a) : included;
    BiPredicate<List<L>, List<L>> parts =
        (a, b) -> covers(b, a, related) && (!mutual || covers(a, b, related));
    if (relation != Relation.SAME_RESULT && !parts.test(all, other.all)) {
      return Optional.of(Difference.Aspect.OUTPUT);
    }
    if (accepting.isEmpty() ? mutual && !other.accepting.isEmpty() : other.accepting.isEmpty()) {
      return Optional.of(Difference.Aspect.ACCEPTANCE);
    }
    if (relation == Relation.SAME_RESULT) {
      boolean same =
          parts.test(
              accepting.stream().reduce(join).stream().toList(),
              other.accepting.stream().reduce(join).stream().toList());
      return same ? Optional.empty() : Optional.of(Difference.Aspect.ACCEPTED_OUTPUT);
    }
    if (!parts.test(accepting, other.accepting)) {
      return Optional.of(Difference.Aspect.ACCEPTED_OUTPUT);
    }
    boolean sameConcerns =
        mutual ? concerns.equals(other.concerns) : other.concerns.containsAll(concerns);
    return sameConcerns ? Optional.empty() : Optional.of(Difference.Aspect.CONCERNS);
  }

  private static <L> boolean covers(List<L> larger, List<L> smaller, BiPredicate<L, L> related) {
    return smaller.stream()
        .allMatch(small -> larger.stream().anyMatch(large -> related.test(small, large)));
  }
}
