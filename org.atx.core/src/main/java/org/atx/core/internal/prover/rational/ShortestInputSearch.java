package org.atx.core.internal.prover.rational;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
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
  private static final List<Integer> MOST_GUESSES = List.of(1, 3, Integer.MAX_VALUE);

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
  private final int mostGuesses;
  private boolean droppedGuess;
  private int visits;
  private @Nullable Visit<P> current;
  private int currentLetter;
  private @Nullable Visit<P> found;

  /** With {@link Integer#MAX_VALUE} guesses, it is exact. */
  ShortestInputSearch(TestAlphabet alphabet, int mostGuesses, Budget budget) {
    this.mostGuesses = mostGuesses;
    this.feasibility = new Feasibility(sets, alphabet, budget);
    this.budget = budget;
  }

  /** Offers each successor at a letter, after which these guesses are still pending. */
  abstract void expand(Visit<P> visit, int letter, int[] guesses);

  /**
   * Whether the input so far is a witness. Its end has borne out all guesses but these of later
   * tapes.
   */
  abstract boolean isWitness(Visit<P> visit, int[] guesses);

  /**
   * Runs searches until one is conclusive. Two runs that are out of step can make guesses in
   * exponentially many ways, so the first keep only the oldest few. That lets more inputs through:
   * if none is found, there is none, and one that running confirms is a shortest.
   */
  static Optional<List<Letter>> withEverMoreGuesses(
      IntFunction<ShortestInputSearch<?>> searches, Predicate<List<Letter>> confirms) {
    for (int attempt = 0; ; attempt++) {
      ShortestInputSearch<?> search = searches.apply(MOST_GUESSES.get(attempt));
      Optional<List<Letter>> found = search.run();
      if (found.isEmpty() || !search.droppedGuess || confirms.test(found.get())) {
        return found;
      }
    }
  }

  /**
   * The guesses after a step, without its new ones about the input if there are enough of those.
   */
  final int[] capped(int[] before, int[] after) {
    if (before.length < mostGuesses || sets.about(GuessSets.INPUT, before).length < mostGuesses) {
      return after;
    }
    int[] kept =
        Arrays.stream(after)
            .filter(
                guess ->
                    sets.get(guess).tape() != GuessSets.INPUT
                        || Arrays.binarySearch(before, guess) >= 0)
            .toArray();
    droppedGuess |= kept.length < after.length;
    return kept;
  }

  /** The matches that the runs at a place are in the middle of. */
  abstract List<Feasibility.Match> matches(P place);

  static List<Feasibility.Match> matches(GuessingRun run, RunPosition cursor) {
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
      int[] aboutInput = sets.about(GuessSets.INPUT, visit.guesses);
      if (aboutInput.length > 0 && !feasibility.holds(matches, aboutInput)) {
        continue;
      }
      int[] letters = feasibility.letters(matches, aboutInput);
      for (int i = 0; i < letters.length && found == null; i++) {
        currentLetter = letters[i];
        budget.spend(1L + visit.guesses.length);
        int[] guesses = sets.after(visit.guesses, GuessSets.INPUT, currentLetter);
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
    int[] atEnd = found == null ? sets.after(guesses, GuessSets.INPUT, Row.END) : null;
    if (atEnd != null && isWitness(visit, atEnd)) {
      found = visit;
    }
  }
}
