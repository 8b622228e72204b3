package org.atx.core.internal.solve.words;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.internal.solve.Readability;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * Explores languages, in the product of the automata of their runs, and remembers what it finds.
 */
final class Languages {
  private static final int STEPS_PER_MOVE = 3;
  private static final int RANGES_PER_STEP = 8;

  /** A way into a state of the product, which is what remains of each run. */
  private record Path(List<Run> state, CodePointSet last, @Nullable Path before) {
    List<CodePointSet> classes() {
      Deque<CodePointSet> classes = new ArrayDeque<>();
      for (Path path = this; path.before != null; path = path.before) {
        classes.addFirst(path.last);
      }
      return List.copyOf(classes);
    }
  }

  private record Reading(Language language, Reader from) {}

  private record Image(Builtin call, CodePointSet set) {}

  private final Budget budget;
  private final Map<Language, CodePointSet> starts = new HashMap<>();
  private final Map<Image, CodePointSet> imageStarts = new HashMap<>();
  private final Map<List<Run>, Map<List<Run>, CodePointSet>> moves = new HashMap<>();
  private final Map<Language, Optional<List<CodePointSet>>> shortest = new HashMap<>();
  private final Map<Reading, Set<Reader>> ends = new HashMap<>();

  Languages(Budget budget) {
    this.budget = budget;
  }

  static boolean accepts(List<Run> state) {
    return state.stream().allMatch(run -> run.endsAt(run.start()));
  }

  /** The classes of the letters of some shortest words; none if the language is empty. */
  Optional<List<CodePointSet>> shortest(Language language) {
    return language.hasEmpty()
        ? Optional.of(List.of())
        : shortest.computeIfAbsent(
            language,
            unused -> explore(List.copyOf(language.runs()), Languages::accepts).map(Path::classes));
  }

  /** The first letters of the words. */
  CodePointSet starts(Language language) {
    return starts.computeIfAbsent(language, this::findStarts);
  }

  private CodePointSet findStarts(Language language) {
    List<CodePointSet> live = new ArrayList<>();
    moves(List.copyOf(language.runs()))
        .forEach(
            (next, on) -> {
              if (accepts(next) || explore(next, Languages::accepts).isPresent()) {
                live.add(on);
              }
            });
    return CodePointSet.unionOf(live);
  }

  /** A class that holds the first letter of the image of each of these code points. */
  CodePointSet starts(Builtin call, CodePointSet set) {
    return imageStarts.computeIfAbsent(
        new Image(call, set), unused -> Preimages.starts(call, set, budget));
  }

  /** The states to which the words lead an automaton, those of short words first. */
  Set<Reader> ends(Language language, Reader from) {
    return ends.computeIfAbsent(new Reading(language, from), this::findEnds);
  }

  private Set<Reader> findEnds(Reading reading) {
    List<Run> start = new ArrayList<>(reading.language.runs());
    int watched = start.size();
    start.add(new Run(reading.from, null, false));
    Set<Reader> found = new LinkedHashSet<>();
    explore(
        start,
        state -> {
          if (accepts(state.subList(0, watched))) {
            found.add(state.get(watched).start());
          }
          return false;
        });
    if (reading.language.hasEmpty()) {
      found.add(reading.from);
    }
    return found;
  }

  /** Goes breadth first to a wanted state, by at least one letter. */
  private Optional<Path> explore(List<Run> start, Predicate<List<Run>> wanted) {
    Set<List<Run>> seen = new HashSet<>();
    Queue<Path> queue = new ArrayDeque<>(List.of(new Path(start, CodePointSet.EMPTY, null)));
    while (!queue.isEmpty()) {
      Path path = queue.remove();
      for (Map.Entry<List<Run>, CodePointSet> move : moves(path.state).entrySet()) {
        budget.spend(1L + start.size());
        if (seen.add(move.getKey())) {
          Path longer = new Path(move.getKey(), move.getValue(), path);
          if (wanted.test(longer.state)) {
            return Optional.of(longer);
          }
          queue.add(longer);
        }
      }
    }
    return Optional.empty();
  }

  /** The code points that lead to each next state in which no run has failed, readable first. */
  Map<List<Run>, CodePointSet> moves(List<Run> state) {
    return moves.computeIfAbsent(state, this::multiply);
  }

  private Map<List<Run>, CodePointSet> multiply(List<Run> state) {
    Map<List<Run>, CodePointSet> product = Map.of(List.of(), CodePointSet.ALL);
    for (Run run : state) {
      Map<List<Run>, CodePointSet> wider = new LinkedHashMap<>();
      for (Map.Entry<Reader, CodePointSet> move : run.start().moves(budget).entrySet()) {
        if (!run.failsAt(move.getKey())) {
          product.forEach(
              (others, on) -> {
                CodePointSet both = intersect(on, move.getValue());
                if (!both.isEmpty()) {
                  List<Run> target = new ArrayList<>(others);
                  target.add(run.from(move.getKey()));
                  wider.put(target, both);
                }
              });
        }
      }
      product = wider;
    }
    Map<List<Run>, CodePointSet> sorted = new LinkedHashMap<>();
    product.entrySet().stream()
        .sorted(Comparator.comparingInt(move -> Readability.rank(move.getValue())))
        .forEachOrdered(move -> sorted.put(move.getKey(), move.getValue()));
    return sorted;
  }

  /** The intersection, paid for by its size. */
  CodePointSet intersect(CodePointSet one, CodePointSet other) {
    budget.spend(STEPS_PER_MOVE + (one.rangeCount() + other.rangeCount()) / RANGES_PER_STEP);
    return one.intersect(other);
  }
}
