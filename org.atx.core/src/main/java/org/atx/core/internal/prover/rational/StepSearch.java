package org.atx.core.internal.prover.rational;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.finite.Row;
import org.atx.core.internal.prover.comparison.ComparisonKind;
import org.atx.core.internal.prover.rational.GuessingRun.Mode;
import org.atx.core.internal.prover.rational.GuessingRun.Step;
import org.atx.core.term.Letter;

/**
 * Decides equivalence and refinement of two rational functions, which are about each step. The
 * product of their runs goes in silence, guesses the step that differs, and compares only the
 * outputs of that step, with a delay as in {@link ResultSearch}. So {@code take "ab" emit "xy"}
 * differs from a transducer that emits "x" and then "y", in the first step of "ab". The cost is
 * that of the same result, a few times over.
 */
public final class StepSearch extends ShortestInputSearch<StepSearch.Product> {
  /** {@code past} tells that the step to compare has begun. */
  record Product(RunPosition left, RunPosition right, boolean past) {}

  private final GuessingRun left;
  private final GuessingRun right;
  private final ComparisonKind relation;

  private StepSearch(RationalFunctions functions, ComparisonKind relation, int mostGuesses) {
    super(functions.alphabet, mostGuesses, functions.budget);
    this.left = functions.pipeline(0, sets).first();
    this.right = functions.pipeline(1, sets).first();
    this.relation = relation;
    Step ours = Pipeline.start(left);
    Step theirs = Pipeline.start(right);
    if (observe(ours, theirs).equals(OutputLag.NONE)) {
      offerSilent(ours, theirs, GuessSets.EMPTY);
    } else {
      offer(
          new Product(RunPosition.Finished.OVER, RunPosition.Finished.OVER, true),
          GuessSets.EMPTY,
          OutputLag.MISMATCH);
    }
  }

  /**
   * A shortest input on which a relation fails between two functions from text to text.
   *
   * @throws org.atx.core.LimitExceededException if an output is not rational, or the budget runs
   *     out
   */
  public static Optional<List<Letter>> counterexample(
      FiniteForm<?> left,
      ComparisonKind relation,
      FiniteForm<?> right,
      Predicate<List<Letter>> confirms,
      Budget budget) {
    RationalFunctions functions =
        new RationalFunctions(List.of(List.of(left), List.of(right)), true, budget);
    return withEverMoreGuesses(most -> new StepSearch(functions, relation, most), confirms);
  }

  @Override
  List<Feasibility.Match> matches(Product place) {
    List<Feasibility.Match> matches = matches(left, place.left);
    Feasibility.add(right, place.right, matches);
    return matches;
  }

  private interface Pairs {
    void accept(Step ours, Step theirs);
  }

  private void forEachPair(Product from, int letter, Mode mode, Pairs action) {
    List<Step> ours = left.steps(from.left, letter, mode);
    List<Step> theirs = ours.isEmpty() ? List.of() : right.steps(from.right, letter, mode);
    budget.spend((long) ours.size() * theirs.size());
    for (Step one : ours) {
      for (Step other : theirs) {
        action.accept(one, other);
      }
    }
  }

  @Override
  void expand(Visit<Product> visit, int letter, int[] guesses) {
    if (visit.place.past) {
      forEachPair(
          visit.place,
          letter,
          Mode.SILENT,
          (ours, theirs) ->
              offerPast(ours, theirs, guesses, visit.lag.after(ours.output(), theirs.output())));
    } else {
      forEachPair(
          visit.place,
          letter,
          Mode.ONE_STEP,
          (ours, theirs) -> {
            if (isObserved(ours, theirs)) {
              offerPast(ours, theirs, guesses, observe(ours, theirs));
            }
          });
      forEachPair(
          visit.place, letter, Mode.SILENT, (ours, theirs) -> offerSilent(ours, theirs, guesses));
    }
  }

  private void offerSilent(Step ours, Step theirs, int[] guesses) {
    if (!ours.next().equals(RunPosition.Finished.OVER)
        && !theirs.next().equals(RunPosition.Finished.OVER)) {
      offer(
          new Product(ours.next(), theirs.next(), false),
          with(guesses, ours, theirs),
          OutputLag.NONE);
    }
  }

  /** Follows the two only to the ends of their matches, and only while they can still differ. */
  private void offerPast(Step ours, Step theirs, int[] guesses, OutputLag lag) {
    if (!lag.equals(OutputLag.NONE) || owesOutput(ours.next()) || owesOutput(theirs.next())) {
      offer(
          new Product(rest(ours.next()), rest(theirs.next()), true),
          with(guesses, ours, theirs),
          lag);
    }
  }

  private static boolean owesOutput(RunPosition cursor) {
    return cursor instanceof RunPosition.OnStrand
        || (cursor instanceof RunPosition.InAnyTake take && !take.silent());
  }

  private static RunPosition rest(RunPosition cursor) {
    return cursor instanceof RunPosition.Matching ? cursor : RunPosition.Finished.OVER;
  }

  private int[] with(int[] guesses, Step ours, Step theirs) {
    return capped(guesses, sets.with(sets.with(guesses, ours.guess()), theirs.guess()));
  }

  /** Whether the relation asks anything of the two after these steps. */
  private boolean isObserved(Step ours, Step theirs) {
    return !ours.seen().equals(RunPosition.Finished.OVER)
        || (relation == ComparisonKind.EQUIVALENT
            && !theirs.seen().equals(RunPosition.Finished.OVER));
  }

  /** The delay of one step; a mismatch also if the two differ in anything but their outputs. */
  private OutputLag observe(Step ours, Step theirs) {
    if (!isObserved(ours, theirs)) {
      return OutputLag.NONE;
    }
    boolean related =
        !ours.seen().equals(RunPosition.Finished.OVER)
            && !theirs.seen().equals(RunPosition.Finished.OVER)
            && covers(theirs.seen(), ours.seen())
            && (relation == ComparisonKind.REFINES || covers(ours.seen(), theirs.seen()));
    return related ? OutputLag.NONE.after(ours.text(), theirs.text()) : OutputLag.MISMATCH;
  }

  private static boolean covers(RunPosition larger, RunPosition smaller) {
    return !smaller.isAccepting()
        || (larger.isAccepting()
            && Set.copyOf(((RunPosition.At) larger).state().concerns())
                .containsAll(((RunPosition.At) smaller).state().concerns()));
  }

  @Override
  boolean isWitness(Visit<Product> visit, int[] guesses) {
    for (Step ours : left.steps(visit.place.left, Row.END, Mode.RESULT)) {
      for (Step theirs : right.steps(visit.place.right, Row.END, Mode.RESULT)) {
        if (!(visit.place.past ? visit.lag : observe(ours, theirs)).equals(OutputLag.NONE)) {
          return true;
        }
      }
    }
    return false;
  }
}
