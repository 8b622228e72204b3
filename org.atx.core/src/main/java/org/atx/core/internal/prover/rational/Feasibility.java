package org.atx.core.internal.prover.rational;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atx.core.Budget;
import org.atx.core.internal.finite.DecisionNode;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.finite.Row;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether any input finishes some matches and bears out some guesses, which trims a search on
 * the fly. If one run guesses that {@code any{60} "a"} matches here and another that it does not,
 * the contradiction shows only 60 letters later, and until then they would make 2^60 further
 * guesses.
 *
 * <p>It is a depth-first search in the product of automata that all read the same letters. No guess
 * joins on the way, so the product stays small, and what is found out is remembered.
 */
final class Feasibility {
  /** A run in the middle of a match. */
  record Match(GuessingRun run, RunPosition cursor) {}

  private static final class Demand {
    final List<Match> matches;
    final int[] guesses;

    Demand(List<Match> matches, int[] guesses) {
      this.matches = matches;
      this.guesses = guesses;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Demand that
          && Arrays.equals(guesses, that.guesses)
          && matches.equals(that.matches);
    }

    @Override
    public int hashCode() {
      return 31 * matches.hashCode() + Arrays.hashCode(guesses);
    }
  }

  private final GuessSets sets;
  private final TestAlphabet alphabet;
  private final Budget budget;
  private final Map<Demand, Boolean> known = new HashMap<>();

  Feasibility(GuessSets sets, TestAlphabet alphabet, Budget budget) {
    this.sets = sets;
    this.alphabet = alphabet;
    this.budget = budget;
  }

  boolean holds(List<Match> matches, int[] guesses) {
    Demand start = new Demand(matches, guesses);
    Map<Demand, Demand> parents = new HashMap<>(Map.of(start, start));
    Deque<Demand> stack = new ArrayDeque<>(List.of(start));
    while (!stack.isEmpty()) {
      Demand demand = stack.pop();
      Boolean answer = known.get(demand);
      if (Boolean.TRUE.equals(answer)
          || (demand.matches.isEmpty()
              && sets.after(demand.guesses, GuessSets.INPUT, Row.END) != null)) {
        for (Demand onPath = demand; onPath != null; onPath = parents.remove(onPath)) {
          known.put(onPath, true);
        }
        return true;
      }
      for (Demand next : answer == null ? successors(demand) : List.<Demand>of()) {
        if (parents.putIfAbsent(next, demand) == null) {
          stack.push(next);
        }
      }
    }
    parents.keySet().forEach(demand -> known.put(demand, false));
    budget.hold(known.size() / 8);
    return false;
  }

  private List<Demand> successors(Demand demand) {
    List<Demand> successors = new ArrayList<>();
    for (int letter : letters(demand.matches, demand.guesses)) {
      budget.spend(1L + demand.guesses.length);
      int[] guesses = sets.after(demand.guesses, GuessSets.INPUT, letter);
      if (guesses != null) {
        advance(demand.matches, letter, new Demand(List.of(), guesses), successors);
      }
    }
    return successors;
  }

  private void advance(List<Match> matches, int letter, Demand soFar, List<Demand> successors) {
    if (matches.isEmpty()) {
      budget.spend(FiniteForm.STEPS_PER_NODE / 4);
      successors.add(soFar);
      return;
    }
    Match match = matches.get(0);
    List<GuessingRun.Step> steps = match.run.steps(match.cursor, letter, GuessingRun.Mode.SILENT);
    // A step that ends the match comes last, and so is tried first.
    for (int i = steps.size() - 1; i >= 0; i--) {
      List<Match> going = new ArrayList<>(soFar.matches);
      add(match.run, steps.get(i).next(), going);
      advance(
          matches.subList(1, matches.size()),
          letter,
          new Demand(going, sets.with(soFar.guesses, steps.get(i).guess())),
          successors);
    }
  }

  /**
   * Adds a cursor to some matches, if it is in one. Its output has no bearing on what can happen.
   */
  static void add(GuessingRun run, RunPosition cursor, List<Match> matches) {
    if (cursor instanceof RunPosition.OnStrand on) {
      matches.add(
          new Match(
              run,
              new RunPosition.OnStrand(
                  on.at(), on.node(), on.move(), on.strand(), PartialOutput.NONE)));
    } else if (cursor instanceof RunPosition.Matching) {
      matches.add(new Match(run, cursor));
    }
  }

  /** At least the letters with which the matches and the guesses can all go on. */
  int[] letters(List<Match> matches, int[] guesses) {
    for (Match match : matches) {
      Row<DecisionNode> row = match.run.narrowRow(match.cursor);
      if (row != null) {
        return alphabet.listedIn(row, match.run.form.classes());
      }
    }
    for (int number : guesses) {
      PendingGuess guess = sets.get(number);
      if (guess.needsListedLetter()) {
        return alphabet.listedIn(guess.node().row(), guess.classes());
      }
    }
    return alphabet.all();
  }
}
