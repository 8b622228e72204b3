package org.atx.analysis.predicate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.atx.analysis.execution.SymbolicState;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.predicate.StateGraph.Arc;
import org.atx.analysis.predicate.StateGraph.Node;

/**
 * All paths from one node to the next cuts and goals, executed at once: where paths meet, their
 * states are merged. This is the large-block encoding of Beyer and others. Code without loops is
 * one segment, and so needs no predicates.
 */
final class Segment {
  /** One way into a node, and when it is taken. */
  private record Arrival(Arc arc, IntTerm condition) {}

  /** Where a segment ends, with the state there. */
  record End(SymbolicState state, List<Arrival> arrivals) {}

  final Map<Node, End> cuts = new LinkedHashMap<>();
  final Map<Arc, End> goals = new LinkedHashMap<>();
  private final Node start;
  private final IntTerms terms;
  private final Map<Node, List<Arrival>> arrivals = new HashMap<>();

  /** {@code executor} changes a state as an arc does. */
  Segment(
      Node start, SymbolicState initial, IntTerms terms, BiConsumer<SymbolicState, Arc> executor) {
    this.start = start;
    this.terms = terms;
    Map<Node, List<SymbolicState>> waiting = new HashMap<>();
    Map<Node, List<SymbolicState>> atCuts = new LinkedHashMap<>();
    Map<Node, List<Arrival>> intoCuts = new HashMap<>();
    Deque<Node> order = new ArrayDeque<>();
    sort(start, new HashSet<>(), order);
    waiting.put(start, List.of(initial));
    for (Node node : order) {
      List<SymbolicState> states = waiting.remove(node);
      if (states == null) {
        continue;
      }
      successors(node, merged(states), executor)
          .forEach(
              (arc, state) -> {
                Arrival arrival = new Arrival(arc, state.condition());
                if (!arc.goals.isEmpty()) {
                  goals.put(arc, new End(state.copy(), List.of(arrival)));
                }
                add(arc.target.isCut ? atCuts : waiting, arc.target, state);
                add(arc.target.isCut ? intoCuts : arrivals, arc.target, arrival);
              });
    }
    atCuts.forEach(
        (cut, states) ->
            cuts.put(cut, new End(merged(states), Objects.requireNonNull(intoCuts.get(cut)))));
  }

  private static <T> void add(Map<Node, List<T>> lists, Node node, T item) {
    lists.computeIfAbsent(node, key -> new ArrayList<>(1)).add(item);
  }

  /** Puts each node before all that it leads to. */
  private void sort(Node node, Set<Node> seen, Deque<Node> order) {
    terms.budget().spend(1);
    for (Arc arc : node.arcs) {
      if (!arc.target.isCut && seen.add(arc.target)) {
        sort(arc.target, seen, order);
      }
    }
    order.push(node);
  }

  /** The latest paths parted last, so their conditions cancel first. */
  private static SymbolicState merged(List<SymbolicState> states) {
    SymbolicState all = states.get(states.size() - 1);
    for (int i = states.size() - 2; i >= 0; i--) {
      all.merge(states.get(i));
    }
    return all;
  }

  /** The states after the arcs that can be taken. No values lead to two of them. */
  private Map<Arc, SymbolicState> successors(
      Node node, SymbolicState before, BiConsumer<SymbolicState, Arc> executor) {
    Map<Arc, SymbolicState> states = new LinkedHashMap<>();
    for (Arc arc : node.arcs) {
      SymbolicState state = before.copy();
      executor.accept(state, arc);
      if (!state.condition().isZero()) {
        states.put(arc, state);
      }
    }
    List<SymbolicState> all = List.copyOf(states.values());
    boolean exclusive =
        all.size() == 2
            && all.get(0).assumedSince(before).stream()
                .map(terms::not)
                .anyMatch(all.get(1).assumedSince(before)::contains);
    for (int i = 0; !exclusive && i < all.size() - 1; i++) {
      IntTerm chosen = terms.newFlag();
      all.get(i).assume(chosen);
      all.subList(i + 1, all.size()).forEach(later -> later.assume(terms.not(chosen)));
    }
    return states;
  }

  /** The path to an end that some values take. */
  List<Arc> path(End end, UnaryOperator<IntTerm> values) {
    Deque<Arc> path = new ArrayDeque<>();
    for (List<Arrival> ways = end.arrivals; ; ) {
      Arc arc =
          ways.stream()
              .filter(way -> values.apply(way.condition).isTrue())
              .findFirst()
              .orElseThrow()
              .arc;
      path.push(arc);
      if (arc.source.equals(start)) {
        return List.copyOf(path);
      }
      ways = Objects.requireNonNull(arrivals.get(arc.source));
    }
  }
}
