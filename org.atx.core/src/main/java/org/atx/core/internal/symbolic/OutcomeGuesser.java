package org.atx.core.internal.symbolic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.match.Residual;
import org.atx.core.term.Letter;

/**
 * Guesses which of several residuals will match. After the "i" of the keywords "if", "in" and "is",
 * at most one can, so 4 of the 8 combinations are possible. It finds those by exploring the product
 * of the residuals once, up to 5,000 states, and beyond that guesses freely.
 */
final class OutcomeGuesser {
  private static final int FEW = 2;
  private static final int MOST_STATES = 5_000;

  private final SearchContext context;
  private final Map<List<Residual>, List<BitSet>> possible = new HashMap<>();

  OutcomeGuesser(SearchContext context) {
    this.context = context;
  }

  /** Guesses for each of the residuals that it is asked about, in a combination that may occur. */
  Predicate<Residual> among(List<Residual> open, Cases cases) {
    List<BitSet> left = new ArrayList<>();
    return residual -> {
      if (left.isEmpty() && open.size() > FEW) {
        left.addAll(possible.computeIfAbsent(open, this::outcomes));
      }
      int index = open.indexOf(residual);
      long matching = left.stream().filter(outcome -> outcome.get(index)).count();
      boolean forced = !left.isEmpty() && (matching == 0 || matching == left.size());
      boolean matches = forced ? matching > 0 : cases.choose(2) == 0;
      left.removeIf(outcome -> outcome.get(index) != matches);
      return matches;
    };
  }

  /** The possible combinations, or none if finding them is more work than it saves. */
  private List<BitSet> outcomes(List<Residual> residuals) {
    PatternProduct start = PatternProduct.of(residuals);
    Set<BitSet> outcomes = new LinkedHashSet<>();
    Set<SearchState<PatternProduct>> seen =
        new HashSet<>(List.of(context.start(start).searchState()));
    Deque<SearchState<PatternProduct>> queue = new ArrayDeque<>(seen);
    while (!queue.isEmpty()) {
      if (seen.size() > MOST_STATES) {
        return List.of();
      }
      SearchState<PatternProduct> searchState = queue.remove();
      context
          .step(searchState, Program.END, PatternProduct::next)
          .forEach(end -> outcomes.add(end.searchState().subject().matched()));
      for (Letter letter : context.letters(searchState)) {
        for (Successor<PatternProduct> successor :
            context.step(searchState, letter, PatternProduct::next)) {
          if (seen.add(successor.searchState())) {
            queue.add(successor.searchState());
          }
        }
      }
    }
    return List.copyOf(outcomes);
  }
}
