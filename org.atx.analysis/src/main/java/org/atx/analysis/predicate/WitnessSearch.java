package org.atx.analysis.predicate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.atx.analysis.execution.Execution;
import org.atx.analysis.execution.Harness;
import org.atx.analysis.execution.ProgramModel;
import org.atx.analysis.execution.SymbolicState;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.formula.SmtSession;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Position;
import org.atx.analysis.predicate.StateGraph.Arc;
import org.atx.analysis.predicate.StateGraph.Node;

/**
 * Looks for inputs with which the program is sure to reach a goal. The solver proposes them, and
 * they count only once the path has been replayed with them, with no solver and no merging.
 */
final class WitnessSearch {
  private final ProgramModel model;
  private final IntTerms terms;

  WitnessSearch(ProgramModel model) {
    this.model = model;
    this.terms = model.terms();
  }

  /** A confirmed path from the root along some cuts. */
  Optional<Refinement.Reached> along(List<Node> starts, Arc goal) {
    List<IntTerm> asked = new ArrayList<>();
    Execution execution =
        new Execution(
            model,
            Optional.of(
                (function, symbol) -> {
                  asked.add(symbol);
                  return symbol;
                }));
    List<Segment> segments = new ArrayList<>();
    List<Segment.End> ends = new ArrayList<>();
    List<Map<Arc, List<IntTerm>>> inputs = new ArrayList<>();
    SymbolicState state = new SymbolicState(model);
    for (int i = 0; i < starts.size(); i++) {
      Map<Arc, List<IntTerm>> own = new HashMap<>();
      Segment segment =
          new Segment(
              starts.get(i),
              state,
              terms,
              (current, arc) -> {
                asked.clear();
                execution.execute(current, arc.step());
                own.put(arc, List.copyOf(asked));
              });
      Segment.End end =
          i + 1 < starts.size() ? segment.cuts.get(starts.get(i + 1)) : segment.goals.get(goal);
      if (end == null) {
        return Optional.empty();
      }
      segments.add(segment);
      ends.add(end);
      inputs.add(own);
      state = end.state().copy();
    }
    SmtSession session = new SmtSession(terms, false);
    session.add(0, state.condition());
    if (!session.isSatisfiable()) {
      return Optional.empty();
    }
    UnaryOperator<IntTerm> values = session.model(0);
    List<Arc> path = new ArrayList<>();
    Deque<IntTerm> chosen = new ArrayDeque<>();
    for (int i = 0; i < segments.size(); i++) {
      for (Arc arc : segments.get(i).path(ends.get(i), values)) {
        path.add(arc);
        inputs.get(i).getOrDefault(arc, List.of()).stream().map(values).forEach(chosen::add);
      }
    }
    return replay(path, chosen).map(harness -> new Refinement.Reached(path, Optional.of(harness)));
  }

  /** Runs a path on constants. Each of its conditions must turn out true. */
  private Optional<Harness> replay(List<Arc> path, Deque<IntTerm> values) {
    List<Harness.Input> inputs = new ArrayList<>();
    Deque<Position> positions = new ArrayDeque<>();
    Execution execution =
        new Execution(
            model,
            Optional.of(
                (function, symbol) -> {
                  inputs.add(
                      Harness.Input.of(function, positions.element(), values.element().constant()));
                  return values.remove();
                }));
    SymbolicState state = new SymbolicState(model);
    Deque<Edge> returns = new ArrayDeque<>();
    for (Arc arc : path) {
      Optional<Edge> edge = arc.step().edge();
      positions.push(edge.map(Edge::position).orElseGet(arc.target.location::position));
      execution.execute(state, arc.step());
      if (!state.condition().isTrue() || edge.filter(own -> !nests(own, returns)).isPresent()) {
        return Optional.empty();
      }
    }
    return Optional.of(Harness.of(inputs, model));
  }

  /** Whether an edge fits the calls so far. In a recursion, the graph has paths that do not. */
  private static boolean nests(Edge edge, Deque<Edge> returns) {
    if (edge.link() instanceof Link.Into call) {
      returns.push(call.back());
    }
    return !(edge.link() instanceof Link.Back) || edge.equals(returns.poll());
  }
}
