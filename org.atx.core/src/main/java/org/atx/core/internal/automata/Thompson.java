package org.atx.core.internal.automata;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.atx.core.Budget;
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
final class Thompson {
  private static final int START = 0;
  private static final int FINISH = 1;
  private static final int FREE_STEPS_PER_LETTER = 32;

  /** Reads a letter of the set if there is one, and otherwise the letters, which may be none. */
  private record Step(@Nullable LetterSet set, List<Letter> letters, int target, boolean marked) {}

  private record Task(Word word, int from, int to) {}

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
  private final List<List<Step>> steps = new ArrayList<>();
  private final Deque<Task> tasks = new ArrayDeque<>();

  /**
   * Builds the graph.
   *
   * @param letters the set that a subword stands for, or null if it is to be taken apart
   * @param alsoRepeated for the body of an unbounded repetition, further letters that may occur in
   *     it
   */
  Thompson(
      Word word,
      Function<Word, @Nullable LetterSet> letters,
      Function<Word, LetterSet> alsoRepeated,
      Budget budget) {
    this.budget = budget;
    this.letters = letters;
    this.alsoRepeated = alsoRepeated;
    tasks.add(new Task(word, node(), node()));
    while (!tasks.isEmpty()) {
      Task task = tasks.remove();
      budget.spend(Languages.STEPS_PER_OBJECT);
      add(task.word, task.from, task.to);
    }
  }

  private int node() {
    steps.add(new ArrayList<>());
    budget.hold(steps.size());
    return steps.size() - 1;
  }

  private void epsilon(int from, int to, boolean marked) {
    steps.get(from).add(new Step(null, List.of(), to, marked));
  }

  /** Adds paths that neither enter {@code from} nor leave {@code to}. */
  private void add(Word word, int from, int to) {
    LetterSet set = letters.apply(word);
    if (set != null) {
      steps.get(from).add(new Step(set, List.of(), to, false));
    } else if (word instanceof Word.Literal literal) {
      steps.get(from).add(new Step(null, literal.letters(), to, false));
    } else if (word instanceof Word.Union union) {
      union.parts().forEach(part -> tasks.add(new Task(part, from, to)));
    } else if (word instanceof Word.Concat concat) {
      int last = from;
      for (Word part : concat.parts()) {
        last = append(part, last);
      }
      epsilon(last, to, false);
    } else if (word instanceof Word.Repeat repeat) {
      repeat(repeat, from, to);
    } else if (word instanceof Word.Forever forever) {
      int loop = node();
      epsilon(from, loop, false);
      epsilon(append(forever.body(), loop), loop, true);
      if (Shapes.holdsEmpty(forever.body())) {
        tasks.add(new Task(Words.star(forever.body()), from, to));
      }
    } else if (!(word instanceof Word.None)) {
      throw new IllegalArgumentException(
          WordPrinter.print(word) + " is not a regular language on this side");
    }
  }

  private int append(Word word, int from) {
    int to = node();
    tasks.add(new Task(word, from, to));
    return to;
  }

  private void repeat(Word.Repeat repeat, int from, int to) {
    boolean unbounded = repeat.max() == Word.Repeat.UNBOUNDED;
    int last = from;
    for (int count = 0; count < (unbounded ? repeat.min() - 1 : repeat.max()); count++) {
      if (count >= repeat.min()) {
        epsilon(last, to, false);
      }
      last = append(repeat.body(), last);
    }
    if (unbounded) {
      int loop = node();
      epsilon(last, loop, false);
      int again = append(repeat.body(), loop);
      epsilon(again, loop, false);
      last = repeat.min() == 0 ? loop : again;
      LetterSet more = alsoRepeated.apply(repeat.body());
      if (!more.isEmpty()) {
        steps.get(loop).add(new Step(more, List.of(), loop, false));
        steps.get(again).add(new Step(more, List.of(), again, false));
      }
    }
    epsilon(last, to, false);
  }

  Automaton automaton() {
    return Automaton.explore(
        Position.at(START),
        budget,
        (position, sink) -> {
          if (position.step >= 0) {
            sink.add(
                LetterSet.of(step(position).letters.get(position.offset)), after(position), false);
            return false;
          }
          boolean accepts = false;
          for (Reached reached : closure(position.node)) {
            accepts |= reached.node == FINISH;
            for (int i = 0; i < steps.get(reached.node).size(); i++) {
              Position entry = new Position(reached.node, i, 0);
              Step step = step(entry);
              if (!isEpsilon(step)) {
                sink.add(
                    step.set != null ? step.set : LetterSet.of(step.letters.get(0)),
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
    int[] visits = new int[steps.size()];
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
          List<Step> leaving = steps.get(position.node);
          for (int step = 0; step < leaving.size(); step++) {
            current.add(
                isEpsilon(leaving.get(step))
                    ? Position.at(leaving.get(step).target)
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
    Step step = step(position);
    return step.set != null
        ? step.set.contains(letter)
        : step.letters.get(position.offset).equals(letter);
  }

  /** The nodes that epsilon moves reach, each with whether a marked move is on the way. */
  private List<Reached> closure(int node) {
    List<Reached> found = new ArrayList<>(List.of(new Reached(node, false)));
    Set<Reached> seen = new HashSet<>(found);
    for (int i = 0; i < found.size(); i++) {
      for (Step step : steps.get(found.get(i).node)) {
        Reached next = new Reached(step.target, found.get(i).marked || step.marked);
        if (isEpsilon(step) && seen.add(next)) {
          found.add(next);
        }
      }
    }
    return found;
  }

  private static boolean isEpsilon(Step step) {
    return step.set == null && step.letters.isEmpty();
  }

  private Step step(Position position) {
    return steps.get(position.node).get(position.step);
  }

  private Position after(Position position) {
    Step step = step(position);
    return position.offset + 1 < step.letters.size()
        ? new Position(position.node, position.step, position.offset + 1)
        : Position.at(step.target);
  }
}
