package org.atx.core.internal.symbolic;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.util.Graphs;
import org.atx.core.term.Letter;

/**
 * Finds out early that no finite input keeps some promises. Each capture that lies ahead needs
 * guesses of its own, and without this, their wrong combinations would multiply until the letters
 * refute them.
 */
final class Prospects {
  private static final int MOST_SITUATIONS = 100;

  private final Universe universe;
  private final Map<Situation<Search.Subject>, Boolean> keepable = new HashMap<>();

  Prospects(Universe universe) {
    this.universe = universe;
  }

  /**
   * Whether a promise is proved to contradict itself or an earlier one. Two outcomes are tried only
   * where they may be forgotten before the letters can refute them.
   */
  boolean ruleOut(Promise added, Set<Promise> earlier, int variables) {
    return Stream.concat(Stream.of(added), earlier.stream())
        .filter(
            other ->
                universe.horizon() == Horizon.RECENT
                    || added instanceof Promise.Winner
                    || other instanceof Promise.Winner)
        .anyMatch(
            other ->
                !mayBeKept(
                    new Situation<>(
                        Search.Suspect.ONLY,
                        new LinkedHashSet<>(List.of(added, other)),
                        Facts.NONE,
                        variables)));
  }

  private boolean mayBeKept(Situation<Search.Subject> start) {
    universe.budget().spend(2);
    Boolean known = keepable.get(start);
    if (known != null) {
      return known;
    }
    Map<Situation<Search.Subject>, Situation<Search.Subject>> parents =
        new HashMap<>(Map.of(start, start));
    Deque<Situation<Search.Subject>> queue = new ArrayDeque<>(List.of(start));
    while (!queue.isEmpty()) {
      Situation<Search.Subject> situation = queue.remove();
      if (keepable.containsKey(situation)
          || parents.size() > MOST_SITUATIONS
          || !universe.step(situation, Program.END, Search.Subject::next).isEmpty()) {
        Graphs.reachable(
                List.of(situation),
                (Situation<Search.Subject> child) -> List.of(parents.getOrDefault(child, start)))
            .forEach(onPath -> keepable.put(onPath, true));
        return true;
      }
      for (Letter letter : universe.letters(situation)) {
        for (Successor<Search.Subject> successor :
            universe.step(situation, letter, Search.Subject::next)) {
          Situation<Search.Subject> next = successor.situation();
          if (keepable.getOrDefault(next, true) && parents.putIfAbsent(next, situation) == null) {
            queue.add(next);
          }
        }
      }
    }
    parents.keySet().forEach(situation -> keepable.put(situation, false));
    return false;
  }
}
