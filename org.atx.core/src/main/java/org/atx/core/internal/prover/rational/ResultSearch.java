package org.atx.core.internal.prover.rational;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.finite.Row;
import org.atx.core.internal.prover.rational.GuessingRun.Mode;
import org.atx.core.internal.prover.rational.Pipeline.Outcome;
import org.atx.core.term.Letter;

/**
 * Decides whether two rational functions have the same result, in the product of their runs with
 * the delay between their outputs: the squaring of Béal, Carton, Prieur and Sakarovitch. Against
 * {@code take "ab" emit "xy"}, a transducer that emits "x" for "a" and "y" for "b" is ahead by "x"
 * after "a", and even after "ab". The results differ if some input is accepted by just one, or by
 * both with a delay left over.
 *
 * <p>The cost is at most the product of the forms, times the sets of guesses of which none includes
 * another. Two tables that are alike cost about as much as one.
 */
public final class ResultSearch extends ShortestInputSearch<ResultSearch.Product> {
  record Product(List<RunPosition> left, List<RunPosition> right) {}

  private final Pipeline left;
  private final Pipeline right;

  private ResultSearch(RationalFunctions functions, int mostGuesses) {
    super(functions.alphabet, mostGuesses, functions.budget);
    left = functions.pipeline(0, sets);
    right = functions.pipeline(1, sets);
    for (Outcome ours : left.starts(GuessSets.EMPTY, Mode.RESULT)) {
      for (Outcome theirs : right.starts(ours.guesses(), Mode.RESULT)) {
        offer(ours, theirs, GuessSets.EMPTY, OutputLag.NONE);
      }
    }
  }

  /**
   * A shortest input on which the results of two chains of functions from text to text differ.
   *
   * @throws org.atx.core.LimitExceededException if an output is not rational, or the budget runs
   *     out
   */
  public static Optional<List<Letter>> counterexample(
      List<FiniteForm<?>> left,
      List<FiniteForm<?>> right,
      Predicate<List<Letter>> confirms,
      Budget budget) {
    RationalFunctions functions = new RationalFunctions(List.of(left, right), true, budget);
    return withEverMoreGuesses(most -> new ResultSearch(functions, most), confirms);
  }

  @Override
  List<Feasibility.Match> matches(Product place) {
    List<Feasibility.Match> matches = matches(left.first(), place.left.get(0));
    Feasibility.add(right.first(), place.right.get(0), matches);
    return matches;
  }

  @Override
  void expand(Visit<Product> visit, int letter, int[] guesses) {
    Mode mode = visit.lag.mismatch() ? Mode.SILENT : Mode.RESULT;
    for (Outcome ours : left.read(visit.place.left, guesses, letter, mode)) {
      for (Outcome theirs : right.read(visit.place.right, ours.guesses(), letter, mode)) {
        offer(ours, theirs, guesses, visit.lag);
      }
    }
  }

  private void offer(Outcome ours, Outcome theirs, int[] before, OutputLag lag) {
    boolean leftStuck = Pipeline.isStuck(ours.cursors());
    boolean rightStuck = Pipeline.isStuck(theirs.cursors());
    if (!leftStuck || !rightStuck) {
      offer(
          new Product(ours.cursors(), theirs.cursors()),
          capped(before, theirs.guesses()),
          leftStuck || rightStuck ? OutputLag.MISMATCH : lag.after(ours.output(), theirs.output()));
    }
  }

  @Override
  boolean isWitness(Visit<Product> visit, int[] guesses) {
    for (Outcome ours : left.read(visit.place.left, guesses, Row.END, Mode.RESULT)) {
      for (Outcome theirs : right.read(visit.place.right, ours.guesses(), Row.END, Mode.RESULT)) {
        if (ours.isAccepting() != theirs.isAccepting()
            || (ours.isAccepting()
                && !visit.lag.after(ours.output(), theirs.output()).equals(OutputLag.NONE))) {
          return true;
        }
      }
    }
    return false;
  }
}
