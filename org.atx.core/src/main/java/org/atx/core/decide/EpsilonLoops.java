package org.atx.core.decide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.util.Graphs;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;

/** Finds the strongly connected parts of a transducer's epsilon moves. */
final class EpsilonLoops {
  private EpsilonLoops() {}

  static <W> List<EpsilonLoop<W>> of(Transducer<W> transducer, Budget budget) {
    Closure<W> closure = Closure.regular(transducer);
    OutputDomain<W> outputs = transducer.outputs();
    Function<State, List<State>> sources =
        Graphs.predecessors(
            transducer.transitions().stream().filter(Transition::isEpsilon),
            Transition::source,
            Transition::target);
    Set<State> placed = new HashSet<>();
    List<EpsilonLoop<W>> loops = new ArrayList<>();
    for (State first : transducer.states()) {
      if (placed.contains(first) || sources.apply(first).isEmpty()) {
        continue;
      }
      Set<State> ahead = reach(transducer, first);
      budget.spend(ahead.size());
      Set<State> loop =
          Graphs.reachable(
              List.of(first),
              (State state) -> sources.apply(state).stream().filter(ahead::contains).toList());
      placed.addAll(loop);
      List<Transition<W>> moves =
          ahead.stream()
              .filter(loop::contains)
              .flatMap(state -> moves(transducer, state))
              .filter(move -> loop.contains(move.target()))
              .toList();
      if (!moves.isEmpty()) {
        boolean divergent = closure.isDivergent(first);
        W round = closure.loops(first);
        loops.add(
            new EpsilonLoop<>(
                shortestCycle(first, moves),
                moves,
                outputs.simplify(divergent ? outputs.forever(round) : outputs.star(round)),
                divergent));
      }
    }
    return loops;
  }

  /** The moves come in breadth-first order of their sources. */
  private static <W> List<Transition<W>> shortestCycle(State first, List<Transition<W>> moves) {
    Map<State, Transition<W>> entering = new HashMap<>();
    moves.forEach(move -> entering.putIfAbsent(move.target(), move));
    Deque<Transition<W>> cycle = new ArrayDeque<>();
    State state = first;
    do {
      cycle.push(Objects.requireNonNull(entering.get(state)));
      state = cycle.element().source();
    } while (!state.equals(first));
    return List.copyOf(cycle);
  }

  /** A state and all that epsilon moves reach from it, breadth first. */
  static <W> Set<State> reach(Transducer<W> transducer, State from) {
    return Graphs.reachable(
        List.of(from), (State state) -> moves(transducer, state).map(Transition::target).toList());
  }

  private static <W> Stream<Transition<W>> moves(Transducer<W> transducer, State state) {
    return transducer.transitions(state).stream().filter(Transition::isEpsilon);
  }
}
