package org.atx.analysis.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.atx.core.c.COperation;
import org.atx.core.c.Expr;
import org.atx.core.tooling.Reachability;
import org.jspecify.annotations.Nullable;

/** Builds one graph. */
public final class GraphBuilder {
  private record Built(
      Location start,
      List<Edge> edges,
      List<Remark> doubts,
      Map<Variable, Expr> initialValues,
      Optional<Typing> typing)
      implements FlowGraph {}

  private final List<Edge> edges = new ArrayList<>();
  private int order;

  /** A location that has no place in the source yet. */
  public Location location(Routine routine) {
    return new Location(routine);
  }

  /** Puts a location after all that have been placed. */
  public Location place(Location location) {
    location.order = ++order;
    return location;
  }

  /** The order of the location that was placed last. */
  public int order() {
    return order;
  }

  /** Lets all edges into a location, which has none out of it, lead to another. */
  public void redirect(Location from, Location to) {
    from.sameAs = to;
  }

  public Edge edge(
      Location source,
      Location target,
      COperation operation,
      Link link,
      Position position,
      Scope scope) {
    Edge edge = new Edge(source, target, operation, link, position, scope);
    source.edges.add(edge);
    edges.add(edge);
    if (link instanceof Link.Into) {
      source.routine().callees.add(target.routine());
    }
    return edge;
  }

  /** A location at the same place in the source as another. */
  public Location beside(Location other) {
    Location location = new Location(other.routine());
    location.order = other.order;
    return location;
  }

  /** Lets an edge lead to another location. */
  public void retarget(Edge edge, Location target) {
    edge.target = target;
  }

  /** Hides an edge from transducers, and returns it. */
  public Edge silent(Edge edge) {
    edge.silent = true;
    return edge;
  }

  /** The edges so far. */
  public List<Edge> edges() {
    return Collections.unmodifiableList(edges);
  }

  public FlowGraph build(
      Location start,
      List<Remark> doubts,
      Map<Variable, Expr> initialValues,
      Optional<Typing> typing) {
    Set<Routine> routines = new LinkedHashSet<>();
    for (Edge edge : edges) {
      while (edge.target.sameAs != null) {
        edge.target = edge.target.sameAs;
      }
      routines.add(edge.source().routine());
    }
    numberCycles(routines);
    return new Built(
        start,
        List.copyOf(edges),
        List.copyOf(doubts),
        Collections.unmodifiableMap(new LinkedHashMap<>(initialValues)),
        typing);
  }

  /** Kosaraju's algorithm for strongly connected components. */
  private static void numberCycles(Set<Routine> routines) {
    Map<Routine, List<Routine>> callers = new HashMap<>();
    routines.forEach(
        caller ->
            caller.callees.forEach(
                callee -> callers.computeIfAbsent(callee, key -> new ArrayList<>()).add(caller)));
    int cycles = 0;
    for (Routine root : lastFinishedFirst(routines)) {
      if (root.cycle == 0) {
        cycles++;
        for (Routine member :
            Reachability.from(
                List.of(root),
                (Routine callee) ->
                    callers.getOrDefault(callee, List.of()).stream()
                        .filter(caller -> caller.cycle == 0)
                        .toList())) {
          member.cycle = cycles;
        }
      }
    }
  }

  private static Deque<Routine> lastFinishedFirst(Set<Routine> routines) {
    record Visit(@Nullable Routine routine, Iterator<Routine> callees) {}
    Deque<Routine> finished = new ArrayDeque<>();
    Set<Routine> seen = new HashSet<>();
    Deque<Visit> path = new ArrayDeque<>(List.of(new Visit(null, routines.iterator())));
    while (!path.isEmpty()) {
      if (path.element().callees.hasNext()) {
        Routine callee = path.element().callees.next();
        if (seen.add(callee)) {
          path.push(new Visit(callee, callee.callees.iterator()));
        }
      } else {
        Optional.ofNullable(path.pop().routine).ifPresent(finished::push);
      }
    }
    return finished;
  }
}
