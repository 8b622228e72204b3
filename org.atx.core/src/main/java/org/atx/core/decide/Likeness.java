package org.atx.core.decide;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.Machine;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Patterns;

/**
 * Proves two transducers equivalent without a search, where states of one name have the same moves
 * once epsilon moves are summed up. That takes linear time, whatever the patterns are.
 */
final class Likeness<W> {
  /**
   * Where a move leads, if anywhere.
   *
   * @param early what a {@code take} of several letters emits with the first
   */
  private record Exit<W>(Trigger trigger, Optional<W> early, Optional<String> target) {}

  private final Pair<W> pair;
  private final OutputDomain<W> outputs;
  private final Budget budget;
  private final Map<String, State> counterparts = new HashMap<>();

  private Likeness(Pair<W> pair, Budget budget) {
    this.pair = pair;
    this.outputs = pair.outputs().within(budget);
    this.budget = budget;
    pair.right.transducer().states().forEach(state -> counterparts.put(state.name(), state));
  }

  static <W> boolean holds(Pair<W> pair, Budget budget) {
    try {
      return new Likeness<>(pair, budget).holds();
    } catch (LimitExceededException e) {
      return false;
    }
  }

  private boolean holds() {
    if (!pair.left.transducer().keying().equals(pair.right.transducer().keying())
        || !agree(starts(pair.left), starts(pair.right))) {
      return false;
    }
    Set<State> seen = new HashSet<>(Closure.regular(pair.left.transducer()).initial().keySet());
    Deque<State> queue =
        new ArrayDeque<>(Closure.regular(pair.left.transducer()).initial().keySet());
    while (!queue.isEmpty()) {
      State ours = queue.remove();
      State theirs = Objects.requireNonNull(counterparts.get(ours.name()));
      if (ours.isAccepting() != theirs.isAccepting()
          || !Set.copyOf(ours.concerns()).equals(Set.copyOf(theirs.concerns()))
          || !agree(exits(pair.left, ours), exits(pair.right, theirs))) {
        return false;
      }
      pair.left.table(ours).moves().stream()
          .filter(move -> !move.silenced())
          .flatMap(move -> move.arrivals().keySet().stream())
          .filter(seen::add)
          .forEach(queue::add);
    }
    return true;
  }

  private <K> boolean agree(Map<K, W> ours, Map<K, W> theirs) {
    budget.spend(ours.size());
    return ours.keySet().equals(theirs.keySet())
        && ours.entrySet().stream()
            .allMatch(
                entry ->
                    outputs.equivalent(
                        entry.getValue(), Objects.requireNonNull(theirs.get(entry.getKey()))));
  }

  private Map<String, W> starts(Machine<W> machine) {
    Map<String, W> starts = new LinkedHashMap<>();
    Closure.regular(machine.transducer())
        .initial()
        .forEach((state, output) -> starts.put(state.name(), output));
    return starts;
  }

  /** What is emitted with the last letter of each exit. */
  private Map<Exit<W>, W> exits(Machine<W> machine, State state) {
    Map<Exit<W>, W> exits = new LinkedHashMap<>();
    for (Machine.Move<W> move : machine.table(state).moves()) {
      Trigger written = move.transition().trigger();
      boolean isLong = move.transition().isTake() && !Patterns.isOneLetter(written.pattern());
      Trigger trigger = isLong ? written : Trigger.on(written.pattern()).unless(written.unless());
      W output = move.transition().output();

      Optional<W> early = isLong && !move.silenced() ? Optional.of(output) : Optional.empty();
      if (move.silenced() || move.arrivals().isEmpty()) {
        exits.put(new Exit<>(trigger, early, Optional.empty()), outputs.bottom());
        continue;
      }
      move.arrivals()
          .forEach(
              (target, arrival) ->
                  exits.merge(
                      new Exit<>(trigger, early, Optional.of(target.name())),
                      isLong ? arrival : outputs.concat(output, arrival),
                      outputs::join));
    }
    return exits;
  }
}
