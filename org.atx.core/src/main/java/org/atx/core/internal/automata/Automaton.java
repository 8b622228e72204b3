package org.atx.core.internal.automata;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.atx.core.Budget;

/**
 * A nondeterministic automaton without epsilon moves, which starts in state 0. It accepts the
 * finite words that lead to an accepting state, and the infinite words with a path that takes
 * marked edges infinitely often. It is trimmed: each state but perhaps the start is on the way of
 * such a word.
 *
 * <p>On infinite words this is a Büchi automaton with its acceptance on transitions.
 */
final class Automaton {
  record Edge(LetterSet on, int target, boolean marked) {}

  /** Takes the edges that leave a state. */
  interface Sink<S> {
    void add(LetterSet on, S target, boolean marked);
  }

  /** Says where a state leads, and returns whether it accepts. */
  interface Expander<S> {
    boolean expand(S state, Sink<S> edges);
  }

  private record Destination(int target, boolean marked) {}

  private final List<List<Edge>> edges;
  private final BitSet accepting;

  private Automaton(List<List<Edge>> edges, BitSet accepting) {
    this.edges = edges;
    this.accepting = accepting;
  }

  /** Builds the automaton of the states that a start reaches. States are told apart by equality. */
  static <S> Automaton explore(S start, Budget budget, Expander<S> expander) {
    List<S> states = new ArrayList<>(List.of(start));
    Map<S, Integer> numbers = new HashMap<>(Map.of(start, 0));
    List<List<Edge>> edges = new ArrayList<>();
    BitSet accepting = new BitSet();
    for (int state = 0; state < states.size(); state++) {
      Map<Destination, List<LetterSet>> labels = new LinkedHashMap<>();
      Sink<S> sink =
          (on, target, marked) -> {
            if (!on.isEmpty()) {
              int number = numbers.computeIfAbsent(target, unused -> states.size());
              if (number == states.size()) {
                states.add(target);
              }
              budget.hold(states.size());
              budget.spend(Languages.STEPS_PER_OBJECT);
              labels
                  .computeIfAbsent(new Destination(number, marked), unused -> new ArrayList<>())
                  .add(on);
            }
          };
      accepting.set(state, expander.expand(states.get(state), sink));
      List<Edge> leaving = new ArrayList<>();
      labels.forEach(
          (to, sets) -> leaving.add(new Edge(LetterSet.union(sets), to.target, to.marked)));
      edges.add(leaving);
    }
    return new Automaton(edges, accepting).trimmed(budget);
  }

  int size() {
    return edges.size();
  }

  boolean accepts(int state) {
    return accepting.get(state);
  }

  List<Edge> edges(int state) {
    return edges.get(state);
  }

  boolean isEmpty() {
    return !accepts(0) && edges(0).isEmpty();
  }

  /** Whether it accepts an infinite word. */
  boolean isEndless() {
    return edges.stream().flatMap(List::stream).anyMatch(Edge::marked);
  }

  Digraph graph(Budget budget) {
    Digraph graph = new Digraph(budget);
    for (int state = 0; state < size(); state++) {
      for (Edge edge : edges(state)) {
        graph.add(state, edge.target, edge.marked);
      }
    }
    return graph;
  }

  BitSet accepting() {
    return (BitSet) accepting.clone();
  }

  private Automaton trimmed(Budget budget) {
    Digraph graph = graph(budget);
    BitSet endless = graph.endless();
    BitSet live = graph.reaching(accepting);
    live.or(endless);
    int[] numbers = new int[size()];
    int count = 0;
    for (int state = 0; state < size(); state++) {
      numbers[state] = state == 0 || live.get(state) ? count++ : -1;
    }
    Automaton trimmed = new Automaton(new ArrayList<>(), new BitSet());
    for (int state = 0; state < size(); state++) {
      if (numbers[state] >= 0) {
        trimmed.accepting.set(numbers[state], accepts(state));
        trimmed.edges.add(
            edges(state).stream()
                .filter(edge -> live.get(edge.target))
                .map(
                    edge ->
                        new Edge(
                            edge.on, numbers[edge.target], edge.marked && endless.get(edge.target)))
                .toList());
      }
    }
    return trimmed;
  }
}
