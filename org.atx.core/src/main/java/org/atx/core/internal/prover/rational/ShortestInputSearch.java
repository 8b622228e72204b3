package org.atx.core.internal.prover.rational;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.core.Budget;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.finite.Row;
import org.atx.core.term.Letter;
import org.jspecify.annotations.Nullable;

/**
 * Searches breadth first for an input that is a witness of something, and bears out all guesses.
 *
 * <p>It keeps an antichain: a node is dropped if an earlier one is at the same place with a subset
 * of its guesses, since that one can do all that it can. So a lexer that is back in its initial
 * state is not explored again, whatever it has passed over. Of the delays at one place, two are
 * enough: whatever follows, it can even out only one of them.
 *
 * @param <P> the places
 */
abstract class ShortestInputSearch<P> {
  /** A place, with the input that has led there. */
  static final class Visit<P> {
    final P place;
    final int[] guesses;
    final OutputLag lag;
    private final @Nullable Visit<P> parent;
    private final int letter;
    private final int depth;
    private boolean superseded;

    private Visit(P place, int[] guesses, OutputLag lag, @Nullable Visit<P> parent, int letter) {
      this.place = place;
      this.guesses = guesses;
      this.lag = lag;
      this.parent = parent;
      this.letter = letter;
      this.depth = parent == null ? 0 : parent.depth + 1;
    }

    private List<Letter> input() {
      Deque<Letter> input = new ArrayDeque<>();
      for (Visit<P> at = this; at.parent != null; at = at.parent) {
        input.addFirst(Letter.of(at.letter));
      }
      return List.copyOf(input);
    }
  }

  final GuessSets sets = new GuessSets();
  final Budget budget;
  private final Feasibility feasibility;
  private final Map<P, List<Visit<P>>> visited = new HashMap<>();
  private final Deque<Visit<P>> queue = new ArrayDeque<>();
  private int visits;
  private @Nullable Visit<P> current;
  private int currentLetter;
  private @Nullable Visit<P> found;

  ShortestInputSearch(TestAlphabet alphabet, Budget budget) {
    this.feasibility = new Feasibility(sets, alphabet, budget);
    this.budget = budget;
  }

  /** Offers each successor at a letter, after which these guesses are still pending. */
  abstract void expand(Visit<P> visit, int letter, int[] guesses);

  /** Whether the input so far is a witness. Its end bears out all guesses. */
  abstract boolean isWitness(Visit<P> visit);

  /** The matches that the runs at a place are in the middle of. */
  abstract List<Feasibility.Match> matches(P place);

  static List<Feasibility.Match> matches(GuessingRun run, Cursor cursor) {
    List<Feasibility.Match> matches = new ArrayList<>(2);
    Feasibility.add(run, cursor, matches);
    return matches;
  }

  /** A shortest witness, from the places that have been offered so far. */
  final Optional<List<Letter>> run() {
    while (found == null && !queue.isEmpty()) {
      Visit<P> visit = queue.remove();
      current = visit;
      if (visit.superseded) {
        continue;
      }
      List<Feasibility.Match> matches = matches(visit.place);
      // Without a guess, matches that contradict each other cannot pile up any.
      if (visit.guesses.length > 0 && !feasibility.holds(matches, visit.guesses)) {
        continue;
      }
      int[] letters = feasibility.letters(matches, visit.guesses);
      for (int i = 0; i < letters.length && found == null; i++) {
        currentLetter = letters[i];
        budget.spend(1L + visit.guesses.length);
        int[] guesses = sets.after(visit.guesses, currentLetter);
        if (guesses != null) {
          expand(visit, currentLetter, guesses);
        }
      }
    }
    return Optional.ofNullable(found).map(Visit::input);
  }

  /** Adds a start, or a successor of the visit that is being expanded. */
  final void offer(P place, int[] guesses, OutputLag lag) {
    List<Visit<P>> earlier = visited.computeIfAbsent(place, key -> new ArrayList<>(1));
    budget.spend(FiniteForm.STEPS_PER_NODE / 2 + earlier.size() / 4 + lag.ahead().length() / 16);
    OutputLag another = null;
    for (Visit<P> old : earlier) {
      if (GuessSets.isSubset(old.guesses, guesses)) {
        if (old.lag.mismatch()
            || old.lag.equals(lag)
            || (another != null && !another.equals(old.lag))) {
          return;
        }
        another = old.lag;
      }
    }
    Visit<P> visit = new Visit<>(place, guesses, lag, current, currentLetter);
    earlier.removeIf(
        old -> {
          boolean weaker =
              (lag.mismatch() || lag.equals(old.lag)) && GuessSets.isSubset(guesses, old.guesses);
          // One that is nearer to the start may still give a shorter witness.
          old.superseded |= weaker && old.depth == visit.depth;
          return weaker;
        });
    earlier.add(visit);
    queue.add(visit);
    budget.hold(++visits / 4);
    if (found == null && sets.after(guesses, Row.END) != null && isWitness(visit)) {
      found = visit;
    }
  }
}
