package org.atx.core.internal.automata;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import org.atx.core.Budget;

/** A directed graph with some marked arcs, for questions of reachability. */
final class Digraph {
  record Arc(int source, int target, boolean marked) {}

  private final Budget budget;
  private final Map<Integer, List<Integer>> sources = new HashMap<>();
  private final List<Arc> markedArcs = new ArrayList<>();

  Digraph(Budget budget) {
    this.budget = budget;
  }

  void add(int source, int target, boolean marked) {
    budget.spend(1);
    sources.computeIfAbsent(target, unused -> new ArrayList<>()).add(source);
    if (marked) {
      markedArcs.add(new Arc(source, target, true));
    }
  }

  /** For each node that reaches a goal, the length of the shortest way. */
  Map<Integer, Integer> distancesTo(BitSet goals) {
    Map<Integer, Integer> distances = new HashMap<>();
    Queue<Integer> queue = new ArrayDeque<>();
    goals.stream().forEach(queue::add);
    queue.forEach(goal -> distances.put(goal, 0));
    while (!queue.isEmpty()) {
      int node = queue.remove();
      int further = Objects.requireNonNull(distances.get(node)) + 1;
      for (int source : sources.getOrDefault(node, List.of())) {
        budget.spend(1);
        if (distances.putIfAbsent(source, further) == null) {
          queue.add(source);
        }
      }
    }
    return distances;
  }

  BitSet reaching(BitSet goals) {
    BitSet reaching = new BitSet();
    distancesTo(goals).keySet().forEach(reaching::set);
    return reaching;
  }

  BitSet reaching(int goal) {
    BitSet goals = new BitSet();
    goals.set(goal);
    return reaching(goals);
  }

  /** The nodes from which a path takes marked arcs infinitely often. */
  BitSet endless() {
    List<Arc> useful = new ArrayList<>(markedArcs);
    while (true) {
      BitSet starts = new BitSet();
      useful.forEach(arc -> starts.set(arc.source));
      BitSet reaching = reaching(starts);
      if (!useful.removeIf(arc -> !reaching.get(arc.target))) {
        return reaching;
      }
    }
  }
}
