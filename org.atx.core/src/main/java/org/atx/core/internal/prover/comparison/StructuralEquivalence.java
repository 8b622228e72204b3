package org.atx.core.internal.prover.comparison;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.prover.emptiness.Emptiness;
import org.atx.core.internal.prover.search.ProofResult;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Proves two transducers equivalent without a search. It checks that "has the same name" is a
 * bisimulation: such states have equal {@link Guard}s, outputs and targets, once epsilon moves are
 * summed up. So {@code p} with an epsilon move to {@code q}, which has {@code on "a" -> r}, matches
 * a {@code p} that has this transition itself. The check visits each move once, whatever its
 * pattern is.
 */
public final class StructuralEquivalence<W> {
  /** For the question whether a move is dead. The first that is not ends the proof. */
  private static final int STEPS_PER_QUESTION = 50_000;

  private static final double REDUCED_SHARE = 0.3;

  /** Where a move leads, if anywhere. */
  private record Exit<W>(Guard guard, Optional<UnderWay<W>> underWay, Optional<String> target) {}

  /**
   * What is seen of a {@code take} of several letters before its last: its output and its state.
   */
  private record UnderWay<W>(W early, View view) {}

  /**
   * The takes that are observed as one state.
   *
   * @param rank tells apart those that have the same guards
   */
  private record View(Set<Guard> guards, int rank) {}

  private final TransducerPair<W> pair;
  private final OutputDomain<W> outputs;
  private final Budget budget;
  private final Map<String, State> counterparts = new HashMap<>();

  private final Map<Trigger, Optional<Guard>> guards = new HashMap<>();

  private StructuralEquivalence(TransducerPair<W> pair, Budget budget) {
    this.pair = pair;
    this.outputs = pair.outputs().within(budget);
    this.budget = budget;
    pair.right.transducer().states().forEach(state -> counterparts.put(state.name(), state));
  }

  public static <W> boolean holds(TransducerPair<W> pair, Budget budget) {
    try {
      return new StructuralEquivalence<>(pair, budget).holds();
    } catch (LimitExceededException e) {
      return false;
    }
  }

  /** Whether it holds once one of the two is reduced, or both. This relies on the reduction. */
  public static <W> boolean holdsOnceReduced(
      Transducer<W> left,
      Transducer<W> right,
      BiFunction<Transducer<W>, Budget, Transducer<W>> reduce,
      Budget budget) {
    BiPredicate<Transducer<W>, Transducer<W>> match =
        (a, b) ->
            holds(
                new TransducerPair<>(a, ComparisonKind.EQUIVALENT, b), budget.times(REDUCED_SHARE));
    Transducer<W> ours = reduce.apply(left, budget.renewed());
    if (match.test(ours, right)) {
      return true;
    }
    Transducer<W> theirs = reduce.apply(right, budget.renewed());
    return match.test(left, theirs) || match.test(ours, theirs);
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
          || !(moveAlike(ours, theirs)
              || (dropDeadMoves(ours, theirs) && moveAlike(ours, theirs)))) {
        return false;
      }
      pair.left.table(ours).moves().stream()
          .filter(move -> !move.silenced() && guard(move).isPresent())
          .flatMap(move -> move.arrivals().keySet().stream())
          .filter(seen::add)
          .forEach(queue::add);
    }
    return true;
  }

  private boolean moveAlike(State ours, State theirs) {
    return agree(exits(pair.left, ours), exits(pair.right, theirs));
  }

  /**
   * A printed transducer lacks the moves that never fire. True if the states have moves that the
   * other lacks, and all of them are such.
   */
  private boolean dropDeadMoves(State ours, State theirs) {
    List<Machine.Move<W>> left = pair.left.table(ours).moves();
    List<Machine.Move<W>> right = pair.right.table(theirs).moves();
    List<Trigger> extra = Stream.concat(unmatched(left, right), unmatched(right, left)).toList();
    if (extra.isEmpty() || !extra.stream().allMatch(this::neverFires)) {
      return false;
    }
    extra.forEach(trigger -> guards.put(trigger, Optional.empty()));
    return true;
  }

  private Stream<Trigger> unmatched(List<Machine.Move<W>> moves, List<Machine.Move<W>> others) {
    Set<Optional<Guard>> matched = others.stream().map(this::guard).collect(Collectors.toSet());
    return moves.stream()
        .filter(move -> guard(move).isPresent() && !matched.contains(guard(move)))
        .map(move -> move.transition().trigger())
        .distinct();
  }

  /** On its own, a pattern would take a key for a parameter like any other. */
  private boolean neverFires(Trigger trigger) {
    Transducer<W> owner = pair.left.transducer();
    Word pattern = trigger.asPattern(owner);

    return Collections.disjoint(Words.parameters(pattern), owner.keying().names())
        && ProofResult.guarded(
                () ->
                    new Emptiness(Program.of(pattern, owner.alphabet()), owner.alphabet())
                        .search(Budget.of(STEPS_PER_QUESTION, STEPS_PER_QUESTION)))
            .isProved();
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
    List<Machine.Move<W>> moves = machine.table(state).moves();
    Map<Machine.Taking, View> views = views(moves);
    for (Machine.Move<W> move : moves) {
      Guard guard = guard(move).orElse(null);
      if (guard == null) {
        continue;
      }
      W output = move.transition().output();
      Optional<UnderWay<W>> underWay =
          Optional.ofNullable(guard.isLong() && !move.silenced() ? views.get(move.taking()) : null)
              .map(view -> new UnderWay<>(output, view));
      if (move.silenced() || move.arrivals().isEmpty()) {
        exits.put(new Exit<>(guard, underWay, Optional.empty()), outputs.bottom());
        continue;
      }
      move.arrivals()
          .forEach(
              (target, arrival) ->
                  exits.merge(
                      new Exit<>(guard, underWay, Optional.of(target.name())),
                      guard.isLong() ? arrival : outputs.concat(output, arrival),
                      outputs::join));
    }
    return exits;
  }

  private Map<Machine.Taking, View> views(List<Machine.Move<W>> moves) {
    Map<Machine.Taking, Set<Guard>> members = new LinkedHashMap<>();
    for (Machine.Move<W> move : moves) {
      guard(move)
          .filter(Guard::isLong)
          .ifPresent(
              guard -> members.computeIfAbsent(move.taking(), key -> new HashSet<>()).add(guard));
    }
    Map<Set<Guard>, Integer> counts = new HashMap<>();
    Map<Machine.Taking, View> views = new HashMap<>();
    members.forEach(
        (taking, own) -> views.put(taking, new View(own, counts.merge(own, 1, Integer::sum))));
    return views;
  }

  private Optional<Guard> guard(Machine.Move<W> move) {
    return guards.computeIfAbsent(
        move.transition().trigger(), trigger -> Guard.of(trigger, pair.left.transducer()));
  }
}
