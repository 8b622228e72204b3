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
import org.atx.core.internal.solve.condition.Readability;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * Explores a language breadth first, in the product of the automata of its constraints, and
 * remembers what it finds. With {@code a+} and {@code (..)*}, the shortest word is "aa". The cost
 * is at most the product of their sizes.
 */
final class LanguageExplorer {
  private static final int STEPS_PER_MOVE = 3;
  private static final int RANGES_PER_STEP = 8;

  /** A way into a state of the product, which is what remains of each constraint. */
  private record Path(List<RegularConstraint> state, CodePointSet last, @Nullable Path before) {
    List<CodePointSet> classes() {
      Deque<CodePointSet> classes = new ArrayDeque<>();
      for (Path path = this; path.before != null; path = path.before) {
        classes.addFirst(path.last);
      }
      return List.copyOf(classes);
    }
  }

  private record Reading(Language language, DfaState from) {}

  private record Image(Builtin call, CodePointSet set) {}

  private final Budget budget;
  private final Map<Language, CodePointSet> starts = new HashMap<>();
  private final Map<Image, CodePointSet> imageStarts = new HashMap<>();
  private final Map<List<RegularConstraint>, Map<List<RegularConstraint>, CodePointSet>> moves =
      new HashMap<>();
  private final Map<Language, Optional<List<CodePointSet>>> shortest = new HashMap<>();
  private final Map<Reading, Set<DfaState>> ends = new HashMap<>();

  LanguageExplorer(Budget budget) {
    this.budget = budget;
  }

  static boolean accepts(List<RegularConstraint> state) {
    return state.stream().allMatch(constraint -> constraint.endsAt(constraint.start()));
  }

  /** The classes of the letters of some shortest words; none if the language is empty. */
  Optional<List<CodePointSet>> shortest(Language language) {
    return language.hasEmpty()
        ? Optional.of(List.of())
        : shortest.computeIfAbsent(
            language,
            unused ->
                explore(List.copyOf(language.constraints()), LanguageExplorer::accepts)
                    .map(Path::classes));
  }

  /** The first letters of the words. */
  CodePointSet starts(Language language) {
    return starts.computeIfAbsent(language, this::findStarts);
  }

  private CodePointSet findStarts(Language language) {
    List<CodePointSet> live = new ArrayList<>();
    moves(List.copyOf(language.constraints()))
        .forEach(
            (next, on) -> {
              if (accepts(next) || explore(next, LanguageExplorer::accepts).isPresent()) {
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
  Set<DfaState> ends(Language language, DfaState from) {
    return ends.computeIfAbsent(new Reading(language, from), this::findEnds);
  }

  private Set<DfaState> findEnds(Reading reading) {
    List<RegularConstraint> start = new ArrayList<>(reading.language.constraints());
    int watched = start.size();
    start.add(new RegularConstraint(reading.from, null, false));
    Set<DfaState> found = new LinkedHashSet<>();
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
  private Optional<Path> explore(
      List<RegularConstraint> start, Predicate<List<RegularConstraint>> wanted) {
    Set<List<RegularConstraint>> seen = new HashSet<>();
    Queue<Path> queue = new ArrayDeque<>(List.of(new Path(start, CodePointSet.EMPTY, null)));
    while (!queue.isEmpty()) {
      Path path = queue.remove();
      for (Map.Entry<List<RegularConstraint>, CodePointSet> move : moves(path.state).entrySet()) {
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

  /**
   * The code points that lead to each next state in which no constraint has failed, readable first.
   */
  Map<List<RegularConstraint>, CodePointSet> moves(List<RegularConstraint> state) {
    return moves.computeIfAbsent(state, this::multiply);
  }

  private Map<List<RegularConstraint>, CodePointSet> multiply(List<RegularConstraint> state) {
    Map<List<RegularConstraint>, CodePointSet> product = Map.of(List.of(), CodePointSet.ALL);
    for (RegularConstraint constraint : state) {
      Map<List<RegularConstraint>, CodePointSet> wider = new LinkedHashMap<>();
      for (Map.Entry<DfaState, CodePointSet> move : constraint.start().moves(budget).entrySet()) {
        if (!constraint.failsAt(move.getKey())) {
          product.forEach(
              (others, on) -> {
                CodePointSet both = intersect(on, move.getValue());
                if (!both.isEmpty()) {
                  List<RegularConstraint> target = new ArrayList<>(others);
                  target.add(constraint.from(move.getKey()));
                  wider.put(target, both);
                }
              });
        }
      }
      product = wider;
    }
    Map<List<RegularConstraint>, CodePointSet> sorted = new LinkedHashMap<>();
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
