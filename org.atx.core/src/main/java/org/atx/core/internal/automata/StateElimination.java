package org.atx.core.internal.automata;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.internal.util.PathSums;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * Turns an automaton back into a word, by state elimination (Brzozowski and McCluskey): a state
 * that is entered by "a", loops on "b" and is left by "c" becomes the edge {@code "a" "b"* "c"}.
 * Each state with a marked edge on a cycle adds a {@code forever}. The result can be exponentially
 * larger than the automaton.
 */
final class StateElimination implements PathSums.Algebra<Word> {
  private final Automaton automaton;
  private final Function<LetterSet, Word> labels;
  private final Budget budget;

  StateElimination(Automaton automaton, LetterWords letterWords, Budget budget) {
    Map<LetterSet, Word> known = new HashMap<>();
    this.automaton = automaton;
    this.labels = set -> known.computeIfAbsent(set, letterWords::of);
    this.budget = budget;
  }

  Word word() {
    List<Word> alternatives = new ArrayList<>(List.of(paths(null, automaton::accepts)));
    Digraph graph = automaton.graph(budget);
    for (int state = 0; state < automaton.size(); state++) {
      int anchor = state;
      List<Automaton.Edge> marked =
          automaton.edges(anchor).stream().filter(Automaton.Edge::marked).toList();
      BitSet returning = marked.isEmpty() ? new BitSet() : graph.reaching(anchor);
      if (marked.stream().anyMatch(edge -> returning.get(edge.target()))) {
        IntPredicate home = end -> end == anchor;
        alternatives.add(concat(paths(null, home), Words.forever(paths(marked, home))));
      }
    }
    return Words.union(alternatives);
  }

  /**
   * The words that lead to a goal, from the start or over one of the first edges. In the latter
   * case they take no marked edge out of a goal again: that is the next round of a loop.
   */
  private Word paths(@Nullable List<Automaton.Edge> first, IntPredicate goal) {
    PathSums<Word> sums = new PathSums<>(this);
    for (int state = 0; state < automaton.size(); state++) {
      sums.addNode();
    }
    int source = sums.addNode();
    int sink = sums.addNode();
    BitSet goals = new BitSet();
    IntStream.range(0, automaton.size()).filter(goal).forEach(goals::set);
    BitSet useful = automaton.graph(budget).reaching(goals);
    if (first == null) {
      sums.addEdge(source, Word.EMPTY, 0);
    } else {
      first.forEach(edge -> sums.addEdge(source, labels.apply(edge.on()), edge.target()));
    }
    goals.stream().forEach(state -> sums.addEdge(state, Word.EMPTY, sink));
    useful.stream()
        .forEach(
            state -> {
              for (Automaton.Edge edge : automaton.edges(state)) {
                if (useful.get(edge.target())
                    && !(first != null && edge.marked() && goals.get(state))) {
                  sums.addEdge(state, labels.apply(edge.on()), edge.target());
                }
              }
            });
    return sums.solve(source, budget).getOrDefault(sink, Word.NONE);
  }

  @Override
  public Word join(Word left, Word right) {
    return charged(Words.union(left, right));
  }

  @Override
  public Word concat(Word left, Word right) {
    return charged(Words.concat(left, right));
  }

  @Override
  public Word star(Word word) {
    return Words.star(word);
  }

  /** Whoever takes the word pays for its size as written, however much of it is shared. */
  private Word charged(Word word) {
    budget.spend(1 + word.size() / 4);
    return word;
  }
}
