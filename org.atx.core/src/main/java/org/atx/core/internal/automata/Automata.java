package org.atx.core.internal.automata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.atx.core.Budget;

/**
 * Constructions on automata. Those that build subsets of states are for finite words only.
 *
 * <p>Products take time in the product of the sizes. The subset construction of Rabin and Scott can
 * take exponential time: {@code any* "a" any{n}} has 2^n subsets.
 */
final class Automata {
  private static final int MAX_MERGED_SIZE = 500;

  /** An infinite word must pass marks on both sides, so the product waits for them in turn. */
  private record Pair(int left, int right, boolean waitsForRight) {}

  private record Counted(int state, int letters) {}

  private record Signature(int block, boolean accepts, Map<Digraph.Arc, LetterSet> edges) {}

  /** The states that some letters lead to. */
  record Successor(LetterSet on, StateSet states) {}

  private final LetterAlgebra algebra;
  private final Budget budget;

  Automata(LetterAlgebra algebra) {
    this.algebra = algebra;
    this.budget = algebra.budget();
  }

  Automaton intersect(Automaton left, Automaton right) {
    return Automaton.explore(
        new Pair(0, 0, false),
        budget,
        (pair, sink) -> {
          for (Automaton.Edge a : left.edges(pair.left)) {
            for (Automaton.Edge b : right.edges(pair.right)) {
              boolean leftDone = pair.waitsForRight || a.marked();
              sink.add(
                  algebra.intersect(a.on(), b.on()),
                  new Pair(a.target(), b.target(), leftDone && !b.marked()),
                  leftDone && b.marked());
            }
          }
          return left.accepts(pair.left) && right.accepts(pair.right);
        });
  }

  /** Splits the letters of a scope by where they lead from a set of states. */
  List<Successor> successors(Automaton automaton, StateSet states, LetterSet scope) {
    List<Automaton.Edge> edges =
        states.stream().boxed().flatMap(state -> automaton.edges(state).stream()).toList();
    List<Successor> successors = new ArrayList<>();
    for (LetterAlgebra.Block block :
        algebra.split(scope, edges.stream().map(Automaton.Edge::on).toList())) {
      StateSet targets =
          StateSet.of(block.members().stream().map(index -> edges.get(index).target()));
      budget.spend(2L * targets.size());
      successors.add(new Successor(block.letters(), targets));
    }
    return successors;
  }

  /** The finite words over a set of letters that the automaton does not accept. */
  Automaton complement(Automaton automaton, LetterSet letters) {
    return Automaton.explore(
        StateSet.START,
        budget,
        (states, sink) -> {
          successors(automaton, states, letters)
              .forEach(next -> sink.add(next.on, next.states, false));
          return states.stream().noneMatch(automaton::accepts);
        });
  }

  /** The shortest words that show that no non-empty prefix of an input is accepted. */
  Automaton mismatches(Automaton automaton) {
    return Automaton.<Optional<StateSet>>explore(
        Optional.empty(),
        budget,
        (read, sink) -> {
          StateSet states = read.orElse(StateSet.START);
          if (!states.isEmpty()
              && (read.isEmpty() || states.stream().noneMatch(automaton::accepts))) {
            LetterSet letters = read.isEmpty() ? algebra.any() : algebra.anyOrEnd();
            successors(automaton, states, letters)
                .forEach(next -> sink.add(next.on, Optional.of(next.states), false));
          }
          return states.isEmpty();
        });
  }

  Automaton leftQuotient(Automaton word, Automaton prefix) {
    Set<Integer> starts = new TreeSet<>();
    List<Pair> pairs = new ArrayList<>(List.of(new Pair(0, 0, false)));
    Set<Pair> seen = new HashSet<>(pairs);
    for (int i = 0; i < pairs.size(); i++) {
      Pair pair = pairs.get(i);
      budget.hold(pairs.size());
      if (prefix.accepts(pair.right)) {
        starts.add(pair.left);
      }
      for (Automaton.Edge a : word.edges(pair.left)) {
        for (Automaton.Edge b : prefix.edges(pair.right)) {
          Pair next = new Pair(a.target(), b.target(), false);
          if (!algebra.intersect(a.on(), b.on()).isEmpty() && seen.add(next)) {
            pairs.add(next);
          }
        }
      }
    }
    return Automaton.explore(
        starts,
        budget,
        (states, sink) -> {
          for (int state : states) {
            word.edges(state)
                .forEach(edge -> sink.add(edge.on(), Set.of(edge.target()), edge.marked()));
          }
          return states.stream().anyMatch(word::accepts);
        });
  }

  /** Each word, cut off after so many letters. */
  Automaton truncate(Automaton automaton, int letters) {
    return Automaton.explore(
        new Counted(0, 0),
        budget,
        (at, sink) -> {
          if (at.letters == letters) {
            return !automaton.isEmpty();
          }
          automaton
              .edges(at.state)
              .forEach(
                  edge -> sink.add(edge.on(), new Counted(edge.target(), at.letters + 1), false));
          return automaton.accepts(at.state);
        });
  }

  /**
   * Merges states that have the same edges to merged states, if there are few enough to compare.
   */
  Automaton merged(Automaton automaton) {
    if (automaton.size() > MAX_MERGED_SIZE) {
      return automaton;
    }
    int[] blocks = new int[automaton.size()];
    int count = 0;
    while (true) {
      Map<Signature, Integer> representatives = new HashMap<>();
      int[] finer = new int[blocks.length];
      for (int state = 0; state < blocks.length; state++) {
        Integer earlier = representatives.putIfAbsent(signature(automaton, state, blocks), state);
        finer[state] = earlier == null ? state : earlier;
      }
      if (representatives.size() == count) {
        return Automaton.explore(
            0,
            budget,
            (state, sink) -> {
              automaton
                  .edges(state)
                  .forEach(edge -> sink.add(edge.on(), finer[edge.target()], edge.marked()));
              return automaton.accepts(state);
            });
      }
      blocks = finer;
      count = representatives.size();
    }
  }

  private Signature signature(Automaton automaton, int state, int[] blocks) {
    Map<Digraph.Arc, LetterSet> edges = new HashMap<>();
    for (Automaton.Edge edge : automaton.edges(state)) {
      budget.spend(1);
      edges.merge(
          new Digraph.Arc(0, blocks[edge.target()], edge.marked()),
          edge.on(),
          (a, b) -> LetterSet.union(List.of(a, b)));
    }
    return new Signature(blocks[state], automaton.accepts(state), edges);
  }
}
