package org.atx.analysis;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.atx.analysis.cpa.Exploration;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.core.domain.Artifacts;
import org.atx.core.term.Value;

/** Watches the explorations of precision transducers, and collects the predicates of each edge. */
final class Sharing {
  private final FlowGraph graph;
  private final Doubts doubts;
  private final Map<Edge, SortedSet<String>> found = new HashMap<>();

  Sharing(FlowGraph graph, Doubts doubts) {
    this.graph = graph;
    this.doubts = doubts;
  }

  /** Takes a step of the transducer with a name. Initial output counts for the first edge. */
  <W> void add(String transducer, Exploration.Trace<Composite.Point<W>> step) {
    Artifacts output = (Artifacts) step.state().move().output();
    Edge edge = step.edge().orElseGet(() -> graph.start().edges().get(0));
    if (output.isAll() || !output.terms().stream().allMatch(Value.class::isInstance)) {
      doubts.add(edge.position(), transducer + " emits more predicates than can be listed");
      return;
    }
    output
        .terms()
        .forEach(
            predicate ->
                found
                    .computeIfAbsent(edge, key -> new TreeSet<>())
                    .add(((Value) predicate).spelled()));
  }

  Shared result() {
    Map<Edge, SortedSet<String>> ordered = new LinkedHashMap<>();
    graph.edges().stream()
        .filter(found::containsKey)
        .sorted(Comparator.comparing(Edge::position))
        .forEach(edge -> ordered.put(edge, found.get(edge)));
    return new Shared(Collections.unmodifiableMap(ordered), doubts.sorted());
  }
}
