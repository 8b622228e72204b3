package org.atx.core.internal.automata;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import org.atx.core.Budget;

/**
 * Decides whether the right automaton accepts each word of the left one.
 *
 * <p>Finite words: follow the left automaton together with the set of right states. Infinite words:
 * if one is missing on the right, then so is one of the form u v v v …, where v is a left loop that
 * starts with a marked edge. All that matters about v is its summary: between which right states it
 * leads, and whether over a mark. There are finitely many summaries, and the smallest ones decide.
 *
 * <p>This is Ramsey-based inclusion checking, with antichains. For example, {@code forever("ab")}
 * is not in {@code ("a" | "b")* forever("a")}: with the summary of "ab", no right state returns to
 * itself over a mark. The worst case is exponential in the square of the right automaton.
 */
final class Inclusion {
  private record Prefix(int left, StateSet right) {}

  private record Loop(int left, Set<Digraph.Arc> summary) {}

  private final Automaton left;
  private final Automaton right;
  private final LetterAlgebra algebra;
  private final Budget budget;
  private final Map<Integer, Set<StateSet>> prefixes = new TreeMap<>();

  Inclusion(Automaton left, Automaton right, LetterAlgebra algebra) {
    this.left = left;
    this.right = right;
    this.algebra = algebra;
    this.budget = algebra.budget();
  }

  boolean holds() {
    if (left.isEmpty()) {
      return true;
    }
    return finiteWordsAreIncluded()
        && prefixes.entrySet().stream()
            .allMatch(entry -> loopsAreIncluded(entry.getKey(), entry.getValue()));
  }

  private boolean finiteWordsAreIncluded() {
    Automata automata = new Automata(algebra);
    Queue<Prefix> queue = new ArrayDeque<>(List.of(new Prefix(0, StateSet.START)));
    Set<Prefix> seen = new HashSet<>(queue);
    while (!queue.isEmpty()) {
      Prefix prefix = queue.remove();
      if (prefix.right.isEmpty()
          || (left.accepts(prefix.left) && prefix.right.stream().noneMatch(right::accepts))) {
        return false;
      }
      for (Automaton.Edge edge : left.edges(prefix.left)) {
        if (edge.marked()) {
          prefixes.computeIfAbsent(prefix.left, unused -> new LinkedHashSet<>()).add(prefix.right);
        }
        for (Automata.Successor successor : automata.successors(right, prefix.right, edge.on())) {
          Prefix next = new Prefix(edge.target(), successor.states());
          if (seen.add(next)) {
            budget.hold(seen.size());
            queue.add(next);
          }
        }
      }
    }
    return true;
  }

  /** The sets of right states are closed under the loops, so summaries need no other sources. */
  private boolean loopsAreIncluded(int anchor, Set<StateSet> arrivals) {
    Set<Digraph.Arc> identity = new LinkedHashSet<>();
    arrivals.forEach(
        states -> states.forEach(state -> identity.add(new Digraph.Arc(state, state, false))));
    BitSet returning = left.graph(budget).reaching(anchor);
    Map<Integer, List<Set<Digraph.Arc>>> known = new HashMap<>();
    List<Loop> loops = new ArrayList<>(List.of(new Loop(anchor, identity)));
    for (int i = 0; i < loops.size(); i++) {
      Loop loop = loops.get(i);
      budget.hold(loops.size());
      if (i > 0 && loop.left == anchor && !isAccepted(loop.summary, arrivals)) {
        return false;
      }
      for (Automaton.Edge edge : left.edges(loop.left)) {
        if (returning.get(edge.target()) && (i > 0 || edge.marked())) {
          List<Set<Digraph.Arc>> smallest =
              known.computeIfAbsent(edge.target(), unused -> new ArrayList<>());
          for (Set<Digraph.Arc> summary : extend(loop.summary, edge.on())) {
            budget.spend(smallest.size());
            if (smallest.stream().noneMatch(summary::containsAll)) {
              smallest.add(summary);
              loops.add(new Loop(edge.target(), summary));
            }
          }
        }
      }
    }
    return true;
  }

  /** The summaries after one more letter. Each marked arc comes with its unmarked twin. */
  private List<Set<Digraph.Arc>> extend(Set<Digraph.Arc> summary, LetterSet letters) {
    List<LetterSet> labels = new ArrayList<>();
    List<Digraph.Arc> arcs = new ArrayList<>();
    for (Digraph.Arc arc : summary) {
      for (Automaton.Edge edge : right.edges(arc.target())) {
        labels.add(edge.on());
        arcs.add(new Digraph.Arc(arc.source(), edge.target(), arc.marked() || edge.marked()));
      }
    }
    List<Set<Digraph.Arc>> extended = new ArrayList<>();
    for (LetterAlgebra.Block block : algebra.split(letters, labels)) {
      Set<Digraph.Arc> next = new LinkedHashSet<>();
      block.members().stream()
          .mapToObj(arcs::get)
          .forEach(
              arc -> {
                next.add(arc);
                next.add(new Digraph.Arc(arc.source(), arc.target(), false));
              });
      budget.spend((long) Languages.STEPS_PER_OBJECT * next.size());
      extended.add(next);
    }
    return extended;
  }

  private boolean isAccepted(Set<Digraph.Arc> summary, Set<StateSet> arrivals) {
    Digraph graph = new Digraph(budget);
    summary.forEach(arc -> graph.add(arc.source(), arc.target(), arc.marked()));
    BitSet endless = graph.endless();
    budget.spend(arrivals.size());
    return arrivals.stream().allMatch(states -> states.stream().anyMatch(endless::get));
  }
}
