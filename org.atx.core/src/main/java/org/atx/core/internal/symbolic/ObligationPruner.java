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
 * Finds out early that no finite input keeps some obligations, such as "the capture ends here" with
 * "another letter of it follows". Without this, the wrong guesses about several captures would
 * multiply until the letters refute them. It follows two obligations at a time through at most 100
 * search states, and remembers the answer.
 */
final class ObligationPruner {
  private static final int MOST_STATES = 100;

  private final SearchContext context;
  private final Map<SearchState<InputSearch.Subject>, Boolean> keepable = new HashMap<>();

  ObligationPruner(SearchContext context) {
    this.context = context;
  }

  /**
   * Whether an obligation is proved to contradict itself or an earlier one. Two outcomes are tried
   * only where they may be forgotten before the letters can refute them.
   */
  boolean ruleOut(Obligation added, Set<Obligation> earlier, int variables) {
    return Stream.concat(Stream.of(added), earlier.stream())
        .filter(
            other ->
                context.lookaheadPrecision() == LookaheadPrecision.RECENT
                    || added instanceof Obligation.LongestMatch
                    || other instanceof Obligation.LongestMatch)
        .anyMatch(
            other ->
                !mayBeKept(
                    new SearchState<>(
                        InputSearch.Suspect.ONLY,
                        new LinkedHashSet<>(List.of(added, other)),
                        PathCondition.NONE,
                        variables)));
  }

  private boolean mayBeKept(SearchState<InputSearch.Subject> start) {
    context.budget().spend(2);
    Boolean known = keepable.get(start);
    if (known != null) {
      return known;
    }
    Map<SearchState<InputSearch.Subject>, SearchState<InputSearch.Subject>> parents =
        new HashMap<>(Map.of(start, start));
    Deque<SearchState<InputSearch.Subject>> queue = new ArrayDeque<>(List.of(start));
    while (!queue.isEmpty()) {
      SearchState<InputSearch.Subject> searchState = queue.remove();
      if (keepable.containsKey(searchState)
          || parents.size() > MOST_STATES
          || !context.step(searchState, Program.END, InputSearch.Subject::next).isEmpty()) {
        Graphs.reachable(
                List.of(searchState),
                (SearchState<InputSearch.Subject> child) ->
                    List.of(parents.getOrDefault(child, start)))
            .forEach(onPath -> keepable.put(onPath, true));
        return true;
      }
      for (Letter letter : context.letters(searchState)) {
        for (Successor<InputSearch.Subject> successor :
            context.step(searchState, letter, InputSearch.Subject::next)) {
          SearchState<InputSearch.Subject> next = successor.searchState();
          if (keepable.getOrDefault(next, true) && parents.putIfAbsent(next, searchState) == null) {
            queue.add(next);
          }
        }
      }
    }
    parents.keySet().forEach(searchState -> keepable.put(searchState, false));
    return false;
  }
}
