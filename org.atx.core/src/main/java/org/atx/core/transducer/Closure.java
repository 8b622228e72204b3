package org.atx.core.transducer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.paths.OutputPaths;
import org.atx.core.internal.util.Graphs;
import org.jspecify.annotations.Nullable;

/**
 * The epsilon closures of a transducer's states. They are computed on demand and kept, and the
 * object is safe to share between threads.
 *
 * <p>An <em>exit</em> is a state with no epsilon move, or with a consuming transition. A <em>rest
 * state</em> is an exit or an accepting state. A state is <em>divergent</em> if epsilon moves reach
 * no exit from it.
 *
 * @param <W> the output words
 */
public final class Closure<W> {
  private final Transducer<W> transducer;
  private final OutputDomain<W> outputs;
  private final boolean joining;
  private final Supplier<Budget> budget;
  private final Set<State> divergent;
  private final BitSet withEpsilonMoves = new BitSet();
  private final Map<State, Map<State, W>> known = new ConcurrentHashMap<>();
  private final Map<State, W> endless = new ConcurrentHashMap<>();

  private Closure(Transducer<W> transducer, boolean joining, @Nullable Budget shared) {
    this.transducer = transducer;
    this.outputs = shared == null ? transducer.outputs() : transducer.outputs().within(shared);
    this.budget = shared == null ? Budget::standard : () -> shared;
    this.joining = joining;
    for (State state : transducer.states()) {
      for (Transition<W> transition : transducer.transitions(state)) {
        if (transition.isEpsilon()) {
          withEpsilonMoves.set(state.index());
        }
      }
    }
    this.divergent =
        divergent(
            transducer.states(), index -> transducer.transitions(transducer.states().get(index)));
  }

  /** The exact closure: each rest state gets the join of the outputs of all paths to it. */
  public static <W> Closure<W> regular(Transducer<W> transducer) {
    return transducer.<Closure<W>>derived(Closure.class, same -> new Closure<>(same, false, null));
  }

  /** The exact closure, with all its work charged to one budget. It is for one thread. */
  public static <W> Closure<W> regular(Transducer<W> transducer, Budget budget) {
    return new Closure<>(transducer, false, budget);
  }

  /** The closure that forgets order: any sequence of the outputs on the way to a rest state. */
  public static <W> Closure<W> joining(Transducer<W> transducer) {
    return new Closure<>(transducer, true, null);
  }

  /** The joining closure, with all its work charged to one budget. It is for one thread. */
  public static <W> Closure<W> joining(Transducer<W> transducer, Budget budget) {
    return new Closure<>(transducer, true, budget);
  }

  /**
   * The states that become active when a state is entered, each with what is emitted on the way,
   * Moore outputs included. They are the rest states that epsilon moves reach, and {@code bottom}
   * with the outputs of the infinite paths among divergent states. None has the output {@code
   * none}.
   *
   * @throws LimitExceededException if the epsilon moves are too entangled to sum up
   */
  public Map<State, W> of(State state) {
    if (!withEpsilonMoves.get(state.index())) {
      W output = transducer.entryOutput(state);
      return output.equals(outputs.empty()) || !outputs.isBottom(output)
          ? Map.of(state, output)
          : Map.of();
    }
    return known.computeIfAbsent(state, this::compute);
  }

  /** The transducer state before the first letter. */
  public Map<State, W> initial() {
    Map<State, W> initial = new TreeMap<>(Comparator.comparingInt(State::index));
    for (Transducer.Start<W> start : transducer.starts()) {
      if (!outputs.isBottom(start.output())) {
        of(start.state().control())
            .forEach(
                (rest, output) ->
                    initial.merge(rest, outputs.concat(start.output(), output), outputs::join));
      }
    }
    return Collections.unmodifiableMap(initial);
  }

  /** Whether a run can be in this state between two letters. */
  public boolean isRest(State state) {
    return state.isAccepting() || isExit(transducer.transitions(state));
  }

  /** Whether epsilon moves reach no exit from this state. */
  public boolean isDivergent(State state) {
    return divergent.contains(state);
  }

  /**
   * The outputs of the epsilon paths that lead from a state back to it once; {@code none} if there
   * are none.
   */
  public W loops(State state) {
    return outputs.simplify(cycles(state, other -> true));
  }

  private Map<State, W> compute(State state) {
    Map<State, W> closure = new TreeMap<>(Comparator.comparingInt(State::index));
    W entry = transducer.entryOutput(state);
    if (!outputs.isBottom(entry)) {
      (joining ? unorderedSums(state) : exactSums(state))
          .forEach(
              (rest, output) -> closure.put(rest, outputs.simplify(outputs.concat(entry, output))));
    }
    return Collections.unmodifiableMap(closure);
  }

  private Map<State, W> exactSums(State from) {
    OutputPaths<State, W> paths = new OutputPaths<>(outputs);
    paths.start(from, outputs.empty());
    for (State state : reach(from, other -> true)) {
      moves(state).forEach(move -> paths.edge(state, emitted(move), move.target()));
      if (isRest(state)) {
        paths.finish(state, outputs.empty(), state);
      }
      if (isDivergent(state)) {
        paths.finish(state, endless.computeIfAbsent(state, this::endlessFrom), bottom());
      }
    }
    return paths.sums(budget.get());
  }

  /**
   * The outputs of the infinite epsilon paths from a state that pass it again and again, and no
   * state declared before it. Each infinite path ends in such a one.
   */
  public W endlessFrom(State state) {
    return outputs.forever(cycles(state, other -> other.index() > state.index()));
  }

  private W cycles(State state, Predicate<State> allowed) {
    OutputPaths<State, W> paths = new OutputPaths<>(outputs);
    paths.start(state, outputs.empty());
    for (State source : reach(state, allowed)) {
      for (Transition<W> move : moves(source)) {
        if (move.target().equals(state)) {
          paths.finish(source, emitted(move), state);
        } else if (allowed.test(move.target())) {
          paths.edge(source, emitted(move), move.target());
        }
      }
    }
    return paths.sums(budget.get()).getOrDefault(state, outputs.bottom());
  }

  private Map<State, W> unorderedSums(State from) {
    Budget work = budget.get();
    Map<State, W> onTheWay = new LinkedHashMap<>();
    for (State state : reach(from, other -> true)) {
      for (Transition<W> move : moves(state)) {
        Set<State> ahead = reach(move.target(), other -> true);
        work.spend(ahead.size());
        ahead.forEach(later -> onTheWay.merge(later, emitted(move), outputs::join));
      }
    }
    onTheWay.putIfAbsent(from, outputs.empty());
    Map<State, W> sums = new LinkedHashMap<>();
    W diverging = outputs.bottom();
    for (Map.Entry<State, W> entry : onTheWay.entrySet()) {
      if (isRest(entry.getKey())) {
        sums.put(entry.getKey(), outputs.star(entry.getValue()));
      }
      if (isDivergent(entry.getKey())) {
        diverging = outputs.join(diverging, entry.getValue());
      }
    }
    if (!outputs.isBottom(diverging)) {
      sums.merge(
          bottom(),
          outputs.join(outputs.star(diverging), outputs.forever(diverging)),
          outputs::join);
    }
    return sums;
  }

  private State bottom() {
    return transducer.state(Transducer.BOTTOM).orElseThrow();
  }

  private W emitted(Transition<W> move) {
    return outputs.concat(move.output(), transducer.entryOutput(move.target()));
  }

  private List<Transition<W>> moves(State state) {
    return transducer.transitions(state).stream()
        .filter(move -> move.isEpsilon() && !outputs.isBottom(emitted(move)))
        .toList();
  }

  private Set<State> reach(State from, Predicate<State> allowed) {
    return Graphs.reachable(
        List.of(from),
        state -> moves(state).stream().map(Transition::target).filter(allowed).toList());
  }

  static <W> Set<State> divergent(List<State> states, IntFunction<List<Transition<W>>> outgoing) {
    Set<State> divergent = new HashSet<>();
    List<Transition<W>> moves = new ArrayList<>();
    for (State state : states) {
      List<Transition<W>> transitions = outgoing.apply(state.index());
      if (!isExit(transitions)) {
        divergent.add(state);
        moves.addAll(transitions);
      }
    }
    List<State> exits =
        moves.stream().map(Transition::target).filter(state -> !divergent.contains(state)).toList();
    divergent.removeAll(
        Graphs.reachable(
            exits, Graphs.predecessors(moves.stream(), Transition::source, Transition::target)));
    return divergent;
  }

  private static <W> boolean isExit(List<Transition<W>> transitions) {
    for (Transition<W> transition : transitions) {
      if (!transition.isEpsilon()) {
        return true;
      }
    }
    return transitions.isEmpty();
  }
}
