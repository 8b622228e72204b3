package org.atx.analysis.predicate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.analysis.execution.ProgramStep;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Position;
import org.atx.core.Budget;
import org.atx.core.tooling.Reachability;

/**
 * What the other analyses have left of a program: a node for each location, call stack and state of
 * the run, and an arc for each step that they could not rule out. Each execution of the program is
 * a path in it, so the predicates have only to rule out the paths to its goals.
 */
public final class StateGraph {
  /** An alarm, which some arcs raise. */
  public record Goal(String concern, Position position, Optional<String> key) {}

  /** A node. Nodes are compared by identity. */
  public static final class Node {
    final Location location;
    final List<Arc> arcs = new ArrayList<>(1);
    boolean isCut;

    private Node(Location location) {
      this.location = location;
    }
  }

  /** A step from one node to another. Arcs are compared by identity. */
  public static final class Arc {
    final Node source;
    final Node target;
    final Set<Goal> goals = new LinkedHashSet<>(0);
    private final ProgramStep step;
    private final Optional<String> state;
    private final Optional<String> output;

    private Arc(
        Node source,
        Node target,
        ProgramStep step,
        Optional<String> state,
        Optional<String> output) {
      this.source = source;
      this.target = target;
      this.step = step;
      this.state = state;
      this.output = output;
    }

    public ProgramStep step() {
      return step;
    }

    /** The name of the transducer's state after it. */
    public Optional<String> state() {
      return state;
    }

    /** What the transducer emits, as a spec writes it. */
    public Optional<String> output() {
      return output;
    }

    public void raises(Goal goal) {
      goals.add(goal);
    }
  }

  private final Node root;
  private final Map<Object, Node> nodes = new LinkedHashMap<>();

  public StateGraph(Location start) {
    root = new Node(start);
  }

  /** The node before the start, whose arcs have no edges. */
  public Node root() {
    return root;
  }

  /** The one node with a key. */
  public Node node(Object key, Location location) {
    return nodes.computeIfAbsent(key, unused -> new Node(location));
  }

  /** Adds an arc. */
  public Arc arc(
      Node source, Node target, ProgramStep step, Optional<String> state, Optional<String> output) {
    Arc arc = new Arc(source, target, step, state, output);
    source.arcs.add(arc);
    return arc;
  }

  /** The nodes from which some of these goals can be reached. */
  Set<Node> leadingTo(Set<Goal> goals, Budget budget) {
    budget.spend(20L * nodes.size());
    Map<Node, List<Node>> sources = new HashMap<>();
    List<Node> last = new ArrayList<>();
    for (Arc arc : arcs()) {
      sources.computeIfAbsent(arc.target, key -> new ArrayList<>(1)).add(arc.source);
      if (!Collections.disjoint(arc.goals, goals)) {
        last.add(arc.source);
      }
    }
    return Reachability.from(last, (Node node) -> sources.getOrDefault(node, List.of()));
  }

  private List<Arc> arcs() {
    return Stream.concat(Stream.of(root), nodes.values().stream())
        .flatMap(node -> node.arcs.stream())
        .toList();
  }

  /**
   * Drops what leads to none of some goals, and cuts each cycle: at the head of its loop if it has
   * one, and else where a search meets it.
   */
  void prepare(Set<Goal> goals, Budget budget) {
    Set<Node> useful = leadingTo(goals, budget);
    for (Arc arc : arcs()) {
      arc.goals.retainAll(goals);
    }
    Stream.concat(Stream.of(root), nodes.values().stream())
        .forEach(
            node -> node.arcs.removeIf(arc -> arc.goals.isEmpty() && !useful.contains(arc.target)));
    Set<Location> heads = new HashSet<>();
    for (Arc arc : arcs()) {
      arc.step.edge().flatMap(StateGraph::loopHead).ifPresent(heads::add);
    }
    nodes.values().forEach(node -> node.isCut = heads.contains(node.location));
    Set<Node> done = new HashSet<>();
    cutCycles(root, new HashSet<>(), done);
    nodes.values().stream()
        .filter(node -> node.isCut)
        .toList()
        .forEach(node -> cutCycles(node, new HashSet<>(), done));
  }

  /** Where an edge, or the call that it starts, jumps back to in the text. */
  private static Optional<Location> loopHead(Edge edge) {
    Location next = edge.link() instanceof Link.Into call ? call.back().target() : edge.target();
    return Optional.of(next)
        .filter(
            head -> !(edge.link() instanceof Link.Back) && head.order() < edge.source().order());
  }

  private static void cutCycles(Node node, Set<Node> path, Set<Node> done) {
    if (path.contains(node)) {
      node.isCut = true;
    } else if (done.add(node)) {
      path.add(node);
      for (Arc arc : node.arcs) {
        if (!arc.target.isCut) {
          cutCycles(arc.target, path, done);
        }
      }
      path.remove(node);
    }
  }
}
