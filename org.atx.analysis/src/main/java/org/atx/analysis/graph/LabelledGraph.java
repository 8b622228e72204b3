package org.atx.analysis.graph;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.atx.core.c.COperation;
import org.atx.core.term.Letter;

/** Builds a graph of named nodes. A path ends at a node without edges. */
public final class LabelledGraph {
  private final GraphBuilder builder = new GraphBuilder();
  private final Routine routine = new Routine("graph", Optional.empty());
  private final Scope scope = Scope.of(Map.of());
  private final Map<String, Location> nodes = new LinkedHashMap<>();
  private final Map<Location, Position> arrivals = new HashMap<>();

  /** Adds an edge with an event. */
  public LabelledGraph edge(String from, String to, Letter event, Position position) {
    return edge(from, to, COperation.SKIP, new Link.Event(event), position);
  }

  /** Adds an edge with an operation of C, whose variables are not tracked. */
  public LabelledGraph edge(String from, String to, COperation operation, Position position) {
    return edge(from, to, operation, Link.PLAIN, position);
  }

  private LabelledGraph edge(
      String from, String to, COperation operation, Link link, Position position) {
    builder.edge(node(from), node(to), operation, link, position, scope);
    arrivals.putIfAbsent(node(to), position);
    return this;
  }

  /** Whether some edge has this node. */
  public boolean has(String node) {
    return nodes.containsKey(node);
  }

  /** The graph whose paths start at a node that it {@link #has}. */
  public FlowGraph build(String start) {
    if (!has(start)) {
      throw new IllegalArgumentException("no edge has the node " + start);
    }
    for (Location node : nodes.values()) {
      if (node.edges().isEmpty()) {
        builder.edge(
            node,
            builder.place(builder.location(routine)),
            COperation.SKIP,
            new Link.End(false),
            Objects.requireNonNull(arrivals.get(node)),
            scope);
      }
    }
    return builder.build(node(start), List.of(), Map.of(), Optional.empty());
  }

  private Location node(String name) {
    return nodes.computeIfAbsent(name, key -> builder.place(builder.location(routine)));
  }
}
