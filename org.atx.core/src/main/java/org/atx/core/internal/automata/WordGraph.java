package org.atx.core.internal.automata;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.atx.core.Budget;
import org.atx.core.internal.util.ThompsonGraph;
import org.atx.core.term.Letter;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * A word as a graph with epsilon moves, in which a literal of any length is one edge. The word has
 * been pruned, so each of its parts denotes something.
 *
 * <p>{@code forever(W)} becomes a marked loop with no way out. If W holds the empty word, then W*
 * stands beside it. One loop for both would let a path leave and come back, and count that as
 * endless.
 */
final class WordGraph extends ThompsonGraph<Word, WordGraph.Label> {
  private static final int FREE_STEPS_PER_LETTER = 32;

  /** Reads a letter of the set if there is one, and otherwise the letters, which may be none. */
  record Label(@Nullable LetterSet set, List<Letter> letters) {}

  /** Marks the epsilon move that closes the loop of a {@code forever}. */
  private static final Label MARK = new Label(null, List.of());

  /** A node if the step is negative, else a place within the literal of one of its steps. */
  private record Position(int node, int step, int offset) {
    static Position at(int node) {
      return new Position(node, -1, 0);
    }
  }

  private record Reached(int node, boolean marked) {}

  private final Budget budget;
  private final Function<Word, @Nullable LetterSet> letters;
  private final Function<Word, LetterSet> alsoRepeated;

  /**
   * Builds the graph.
   *
   * @param letters the set that a subword stands for, or null if it is to be taken apart
   * @param alsoRepeated for the body of an unbounded repetition, further letters that may occur in
   *     it
   */
  WordGraph(
      Word word,
      Function<Word, @Nullable LetterSet> letters,
      Function<Word, LetterSet> alsoRepeated,
      Budget budget) {
    this.budget = budget;
    this.letters = letters;
    this.alsoRepeated = alsoRepeated;
    build(word);
  }

  @Override
  protected int node() {
    budget.hold(size() + 1);
    return super.node();
  }

  @Override
  protected void expand(Word word, int from, int to) {
    budget.spend(Languages.STEPS_PER_OBJECT);
    LetterSet set = letters.apply(word);
    if (set != null) {
      edge(from, new Label(set, List.of()), to);
    } else if (word instanceof Word.Literal literal) {
      edge(from, literal.letters().isEmpty() ? null : new Label(null, literal.letters()), to);
    } else if (word instanceof Word.Union union) {
      union.parts().forEach(part -> between(part, from, to));
    } else if (word instanceof Word.Concat concat) {
      sequence(concat.parts(), from, to);
    } else if (word instanceof Word.Repeat repeat) {
      int max = repeat.max() == Word.Repeat.UNBOUNDED ? -1 : repeat.max();
      List<Integer> loop = repeat(repeat.body(), repeat.min(), max, from, to);
      LetterSet more = loop.isEmpty() ? null : alsoRepeated.apply(repeat.body());
      if (more != null && !more.isEmpty()) {
        loop.forEach(node -> edge(node, new Label(more, List.of()), node));
      }
    } else if (word instanceof Word.Forever forever) {
      int loop = node();
      edge(from, null, loop);
      edge(append(forever.body(), loop), MARK, loop);
      if (Shapes.holdsEmpty(forever.body())) {
        between(Words.star(forever.body()), from, to);
      }
    } else if (!(word instanceof Word.None)) {
      throw new IllegalArgumentException(
          WordPrinter.print(word) + " is not a regular language on this side");
    }
  }

  Automaton automaton() {
    return Automaton.explore(
        Position.at(START),
        budget,
        (position, sink) -> {
          if (position.step >= 0) {
            sink.add(
                LetterSet.of(label(position).letters.get(position.offset)), after(position), false);
            return false;
          }
          boolean accepts = false;
          for (Reached reached : closure(position.node)) {
            accepts |= reached.node == FINISH;
            for (int i = 0; i < edges(reached.node).size(); i++) {
              Position entry = new Position(reached.node, i, 0);
              if (!isEpsilon(edges(reached.node).get(i))) {
                Label label = label(entry);
                sink.add(
                    label.set != null ? label.set : LetterSet.of(label.letters.get(0)),
                    after(entry),
                    reached.marked);
              }
              budget.spend(1);
            }
          }
          return accepts;
        });
  }

  /** Runs a word through the graph. A few paths at a time are free, so its length has no limit. */
  boolean accepts(List<Letter> word) {
    // For each node, after how many letters it was last reached, plus one.
    int[] visits = new int[size()];
    List<Position> current = new ArrayList<>(List.of(Position.at(START)));
    for (int index = 0; index <= word.size() && !current.isEmpty(); index++) {
      List<Position> next = new ArrayList<>();
      for (int i = 0; i < current.size(); i++) {
        Position position = current.get(i);
        if (position.step >= 0) {
          if (index < word.size() && reads(position, word.get(index))) {
            next.add(after(position));
          }
        } else if (visits[position.node] <= index) {
          visits[position.node] = index + 1;
          List<Edge<Label>> leaving = edges(position.node);
          for (int step = 0; step < leaving.size(); step++) {
            current.add(
                isEpsilon(leaving.get(step))
                    ? Position.at(leaving.get(step).target())
                    : new Position(position.node, step, 0));
          }
        }
      }
      budget.spend(current.size() < FREE_STEPS_PER_LETTER ? 0 : current.size() / 4);
      current = next;
    }
    return visits[FINISH] == word.size() + 1;
  }

  private boolean reads(Position position, Letter letter) {
    Label label = label(position);
    return label.set != null
        ? label.set.contains(letter)
        : label.letters.get(position.offset).equals(letter);
  }

  /** The nodes that epsilon moves reach, each with whether a marked move is on the way. */
  private List<Reached> closure(int node) {
    List<Reached> found = new ArrayList<>(List.of(new Reached(node, false)));
    Set<Reached> seen = new HashSet<>(found);
    for (int i = 0; i < found.size(); i++) {
      for (Edge<Label> step : edges(found.get(i).node)) {
        Reached next = new Reached(step.target(), found.get(i).marked || MARK.equals(step.label()));
        if (isEpsilon(step) && seen.add(next)) {
          found.add(next);
        }
      }
    }
    return found;
  }

  private static boolean isEpsilon(Edge<Label> edge) {
    return edge.label() == null || edge.label().equals(MARK);
  }

  private Label label(Position position) {
    return Objects.requireNonNull(edges(position.node).get(position.step).label());
  }

  private Position after(Position position) {
    return position.offset + 1 < label(position).letters.size()
        ? new Position(position.node, position.step, position.offset + 1)
        : Position.at(edges(position.node).get(position.step).target());
  }
}
