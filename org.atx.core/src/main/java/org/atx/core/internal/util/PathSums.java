package org.atx.core.internal.util;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import org.atx.core.Budget;

/**
 * The join of the labels of all paths between two nodes of a graph, by eliminating nodes.
 *
 * <p>The cheapest node goes first. That keeps expressions close to what a person would write, and
 * balances them: a long chain gives a shallow expression in O(n log n).
 *
 * <p>This is state elimination: a node with the edges a in, b around and c out becomes the edge a
 * b* c. A dense graph takes O(n³) operations on labels.
 *
 * @param <W> the labels
 */
public final class PathSums<W> {
  /** What paths need of their labels. */
  public interface Algebra<W> {
    W join(W left, W right);

    W concat(W left, W right);

    W star(W word);
  }

  private record Label<W>(W word, double weight) {}

  private record Candidate(double cost, int node) {}

  private final Algebra<W> algebra;
  private final List<Map<Integer, Label<W>>> outgoing = new ArrayList<>();
  private final List<Set<Integer>> incoming = new ArrayList<>();

  public PathSums(Algebra<W> algebra) {
    this.algebra = algebra;
  }

  /** Adds a node, and returns its number. Nodes are numbered from 0. */
  public int addNode() {
    outgoing.add(new LinkedHashMap<>(2));
    incoming.add(new LinkedHashSet<>(2));
    return outgoing.size() - 1;
  }

  public void addEdge(int source, W label, int target) {
    add(source, new Label<>(label, 1), target);
  }

  private void add(int source, Label<W> label, int target) {
    outgoing
        .get(source)
        .merge(
            target,
            label,
            (old, added) ->
                new Label<>(algebra.join(old.word, added.word), old.weight + added.weight));
    incoming.get(target).add(source);
  }

  /**
   * Gives, for each sink that the source reaches, the join of all paths to it, and uses the graph
   * up. The source is a node that no edge enters, and a sink is one that no edge leaves.
   */
  public Map<Integer, W> solve(int source, Budget budget) {
    Queue<Candidate> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble(Candidate::cost).thenComparingInt(Candidate::node));
    for (int node = 0; node < outgoing.size(); node++) {
      if (node != source && !outgoing.get(node).isEmpty()) {
        queue.add(new Candidate(cost(node, budget), node));
      }
    }
    while (!queue.isEmpty()) {
      Candidate next = queue.remove();
      double cost = cost(next.node, budget);
      if (cost > next.cost) {
        queue.add(new Candidate(cost, next.node));
      } else {
        eliminate(next.node, budget);
      }
    }
    Map<Integer, W> sums = new TreeMap<>();
    outgoing.get(source).forEach((sink, label) -> sums.put(sink, label.word));
    return sums;
  }

  /** The total weight of the edges that would replace the node. */
  private double cost(int node, Budget budget) {
    Map<Integer, Label<W>> exits = outgoing.get(node);
    Label<W> loop = exits.get(node);
    double loopWeight = loop == null ? 0 : loop.weight;
    int loops = loop == null ? 0 : 1;
    double entering = -loopWeight;
    double leaving = -loopWeight;
    for (int source : incoming.get(node)) {
      entering += Objects.requireNonNull(outgoing.get(source).get(node)).weight;
    }
    for (Label<W> exit : exits.values()) {
      leaving += exit.weight;
    }
    int ins = incoming.get(node).size() - loops;
    int outs = exits.size() - loops;
    budget.spend(1L + ins + outs);
    return entering * outs + leaving * ins + loopWeight * ins * outs;
  }

  private void eliminate(int node, Budget budget) {
    Map<Integer, Label<W>> exits = outgoing.set(node, Map.of());
    Set<Integer> sources = incoming.set(node, Set.of());
    Label<W> loop = exits.remove(node);
    sources.remove(node);
    exits.keySet().forEach(target -> incoming.get(target).remove(node));
    Label<W> rounds = loop == null ? null : new Label<>(algebra.star(loop.word), loop.weight);
    for (int source : sources) {
      Label<W> entry = Objects.requireNonNull(outgoing.get(source).remove(node));
      Label<W> inside = rounds == null ? entry : concat(entry, rounds);
      budget.spend(exits.size());
      exits.forEach((target, exit) -> add(source, concat(inside, exit), target));
    }
  }

  private Label<W> concat(Label<W> left, Label<W> right) {
    return new Label<>(algebra.concat(left.word, right.word), left.weight + right.weight);
  }
}
