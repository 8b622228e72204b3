package org.atx.core.transform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.internal.util.Graphs;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;

/**
 * Epsilon removal: sends each transition straight to the rest states in the closure of its target.
 * {@code on "a" emit "x" -> p}, where p has only {@code eps emit "y" -> q}, becomes {@code on "a"
 * emit "xy" -> q}. The result can have a transition for each old one and each state.
 */
final class Elimination<W> {
  private final Transducer<W> transducer;
  private final Closure<W> closure;
  private final Draft<W> draft;

  private Elimination(Transducer<W> transducer, Closure<W> closure, Budget budget) {
    this.transducer = transducer;
    this.closure = closure;
    this.draft = Draft.copyOf(transducer, budget);
  }

  static <W> Draft<W> of(Transducer<W> transducer, ClosureKind kind, Budget budget) {
    Closure<W> closure =
        kind == ClosureKind.REGULAR
            ? Closure.regular(transducer, budget)
            : Closure.joining(transducer, budget);
    return new Elimination<>(transducer, closure, budget).eliminate();
  }

  private Draft<W> eliminate() {
    draft.starts.clear();
    Origin origin = transducer.starts().get(0).origin();
    Map<State, Origin> origins = new HashMap<>();
    for (Transducer.Start<W> start : transducer.starts()) {
      closure.of(start.state()).keySet().forEach(rest -> origins.putIfAbsent(rest, start.origin()));
    }
    Map<State, W> initial = closure.initial();
    initial.forEach(
        (state, output) ->
            draft.start(draft.node(state), output, origins.getOrDefault(state, origin)));
    Set<State> reached = Graphs.reachable(initial.keySet(), this::rewrite);
    if (reached.isEmpty()) {
      // Every run is stuck from the start, but a transducer needs a state.
      State first = transducer.starts().get(0).state();
      draft.node(first).edges.clear();
      draft.start(draft.node(first), draft.outputs.bottom(), origin);
      reached = Set.of(first);
    }
    List<Draft.Node<W>> kept =
        transducer.states().stream().filter(reached::contains).map(draft::node).toList();
    kept.forEach(node -> node.entry = draft.outputs.empty());
    draft.nodes.clear();
    draft.nodes.addAll(kept);
    return draft;
  }

  /** Rewrites the transitions of a state, and gives their new targets. */
  private List<State> rewrite(State state) {
    Draft.Node<W> node = draft.node(state);
    node.edges.clear();
    List<State> targets = new ArrayList<>();
    for (Transition<W> transition : transducer.transitions(state)) {
      if (transition.isEpsilon()) {
        continue;
      }
      Label<W> label = Label.of(transition);
      Map<State, W> arrivals = closure.of(transition.target());
      if (arrivals.isEmpty()) {
        // It still keeps the run from staying at the end, and a take is still under way for a
        // while.
        arrivals = Map.of(state, draft.outputs.bottom());
      }
      draft.budget.spend(arrivals.size());
      targets.addAll(arrivals.keySet());
      arrivals.forEach(
          (rest, output) ->
              node.edges.add(
                  new Draft.Edge<>(
                      label.followedBy(output, draft.outputs),
                      draft.node(rest),
                      transition.origin())));
    }
    return targets;
  }
}
