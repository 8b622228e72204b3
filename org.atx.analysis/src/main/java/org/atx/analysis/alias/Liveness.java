package org.atx.analysis.alias;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.graph.Scalar;
import org.atx.analysis.graph.Typing;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.Expr;
import org.atx.core.tooling.Reachability;

/** Finds the pointer variables that no path reads again. Forgetting them lets states meet. */
final class Liveness {
  private final Map<Routine, List<Edge>> edges = new HashMap<>();
  private final Map<Variable, Set<Location>> live = new HashMap<>();
  private final Map<Location, List<Edge>> arrivals = new HashMap<>();

  private final Typing typing;

  Liveness(FlowGraph graph) {
    typing = graph.typing().orElseThrow();
    for (Edge edge : graph.edges()) {
      edges.computeIfAbsent(edge.routine(), key -> new ArrayList<>()).add(edge);
      if (!(edge.link() instanceof Link.Back)) {
        arrivals
            .computeIfAbsent(
                edge.link() instanceof Link.Into call ? call.back().target() : edge.target(),
                key -> new ArrayList<>())
            .add(edge);
      }
    }
  }

  /** Whether a location is in the function of a variable, and no later edge there names it. */
  boolean isDead(Variable variable, Location location) {
    return variable.isOverAt(location)
        || (variable.type().equals(Optional.of(Scalar.POINTER))
            && variable.owner().equals(Optional.of(location.routine()))
            && !variable.equals(location.routine().result())
            && !live.computeIfAbsent(variable, this::find).contains(location));
  }

  private boolean names(Expr expression, Variable variable) {
    return expression
        .parts()
        .anyMatch(
            part ->
                part.symbol().equals(variable.name())
                    || typing.sources(part).stream().anyMatch(source -> names(source, variable)));
  }

  private Set<Location> find(Variable variable) {
    Predicate<Edge> names =
        edge ->
            names(edge.operation().result(), variable) || names(edge.operation().value(), variable);
    return Reachability.from(
        edges.getOrDefault(variable.owner().orElseThrow(), List.of()).stream()
            .filter(names)
            .map(Edge::source)
            .toList(),
        (Location location) ->
            arrivals.getOrDefault(location, List.of()).stream().map(Edge::source).toList());
  }
}
