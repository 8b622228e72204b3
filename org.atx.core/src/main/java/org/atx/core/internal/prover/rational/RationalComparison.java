package org.atx.core.internal.prover.rational;

import java.util.List;
import java.util.Map;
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
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;

/**
 * Compares two rational functions in the product of their runs, with the delay between their
 * outputs: the squaring of Béal, Carton, Prieur and Sakarovitch. Against {@code take "ab" emit
 * "xy"}, a transducer that emits "x" for "a" and "y" for "b" is ahead by "x" after "a", and even
 * after "ab". The results differ if some input is accepted by just one, or by both with a delay
 * left over.
 *
 * <p>Equivalence and refinement are about each step. There the product runs in silence, guesses the
 * step that differs, and compares only the outputs of that step.
 *
 * <p>The cost is at most the product of the two forms, times the sets of guesses of which none
 * includes another. Two tables that are alike cost about as much as one.
 */
public final class RationalComparison extends ShortestInputSearch<RationalComparison.Product> {
  /** {@code past} tells that the step to compare has begun. */
  record Product(Cursor left, Cursor right, boolean past) {}

  /** How many pending guesses each attempt keeps. */
  private static final List<Integer> MOST_GUESSES = List.of(1, 3, Integer.MAX_VALUE);

  private final GuessingRun left;
  private final GuessingRun right;
  private final ComparisonKind relation;
  private final int mostGuesses;
  private boolean droppedGuess;

  private RationalComparison(
      GuessingRun left,
      ComparisonKind relation,
      GuessingRun right,
      TestAlphabet alphabet,
      int mostGuesses,
      Budget budget) {
    super(alphabet, budget);
    this.mostGuesses = mostGuesses;
    this.left = left;
    this.right = right;
    this.relation = relation;
  }

  /**
   * A shortest input on which a relation fails between two functions from text to text.
   *
   * <p>Two runs that are out of step can make guesses in exponentially many ways, so the first
   * attempts keep only the oldest few. That lets more inputs through: if none is found, there is
   * none, and one that running confirms is a shortest.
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
    RationalOutputs ours = new RationalOutputs(left, budget);
    RationalOutputs theirs = new RationalOutputs(right, budget);
    TestAlphabet alphabet =
        TestAlphabet.forOutputs(
            List.of(left.classes(), right.classes()), List.of(ours, theirs), budget);
    for (int attempt = 0; ; attempt++) {
      RationalComparison search =
          new RationalComparison(
              new GuessingRun(left, ours),
              relation,
              new GuessingRun(right, theirs),
              alphabet,
              MOST_GUESSES.get(attempt),
              budget);
      Optional<List<Letter>> found = search.from(start(left), start(right));
      if (found.isEmpty() || !search.droppedGuess || confirms.test(found.get())) {
        return found;
      }
    }
  }

  private static Step start(FiniteForm<?> form) {
    for (Map.Entry<State, ?> only : Closure.regular(form.transducer()).initial().entrySet()) {
      Cursor at = new Cursor.At(only.getKey());
      return new Step(at, at, null, RationalOutputs.text(only.getValue()), "");
    }
    return new Step(Cursor.OVER, Cursor.OVER, null, "", "");
  }

  private Optional<List<Letter>> from(Step ours, Step theirs) {
    if (relation == ComparisonKind.SAME_RESULT) {
      offerResult(ours, theirs, GuessSets.EMPTY, OutputLag.NONE);
    } else if (!observe(ours, theirs).equals(OutputLag.NONE)) {
      return Optional.of(List.of());
    } else {
      offerSilent(ours, theirs, GuessSets.EMPTY);
    }
    return run();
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
    if (relation == ComparisonKind.SAME_RESULT) {
      forEachPair(
          visit.place,
          letter,
          visit.lag.mismatch() ? Mode.SILENT : Mode.RESULT,
          (ours, theirs) -> offerResult(ours, theirs, guesses, visit.lag));
    } else if (visit.place.past) {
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

  private void offerResult(Step ours, Step theirs, int[] guesses, OutputLag before) {
    boolean leftOver = ours.next().equals(Cursor.OVER);
    boolean rightOver = theirs.next().equals(Cursor.OVER);
    if (!leftOver || !rightOver) {
      offer(
          new Product(ours.next(), theirs.next(), false),
          with(guesses, ours, theirs),
          leftOver || rightOver ? OutputLag.MISMATCH : before.after(ours.text(), theirs.text()));
    }
  }

  private void offerSilent(Step ours, Step theirs, int[] guesses) {
    if (!ours.next().equals(Cursor.OVER) && !theirs.next().equals(Cursor.OVER)) {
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

  private static boolean owesOutput(Cursor cursor) {
    return cursor instanceof Cursor.OnStrand
        || (cursor instanceof Cursor.InAnyTake take && !take.silent());
  }

  private static Cursor rest(Cursor cursor) {
    return cursor instanceof Cursor.Matching ? cursor : Cursor.OVER;
  }

  private int[] with(int[] guesses, Step ours, Step theirs) {
    int[] more = sets.with(sets.with(guesses, ours.guess()), theirs.guess());
    if (more.length > guesses.length && guesses.length >= mostGuesses) {
      droppedGuess = true;
      return guesses;
    }
    return more;
  }

  /** Whether the relation asks anything of the two after these steps. */
  private boolean isObserved(Step ours, Step theirs) {
    return !ours.seen().equals(Cursor.OVER)
        || (relation == ComparisonKind.EQUIVALENT && !theirs.seen().equals(Cursor.OVER));
  }

  /** The delay of one step; a mismatch also if the two differ in anything but their outputs. */
  private OutputLag observe(Step ours, Step theirs) {
    if (!isObserved(ours, theirs)) {
      return OutputLag.NONE;
    }
    boolean related =
        !ours.seen().equals(Cursor.OVER)
            && !theirs.seen().equals(Cursor.OVER)
            && covers(theirs.seen(), ours.seen())
            && (relation == ComparisonKind.REFINES || covers(ours.seen(), theirs.seen()));
    return related ? OutputLag.NONE.after(ours.text(), theirs.text()) : OutputLag.MISMATCH;
  }

  private static boolean covers(Cursor larger, Cursor smaller) {
    return !smaller.isAccepting()
        || (larger.isAccepting()
            && Set.copyOf(((Cursor.At) larger).state().concerns())
                .containsAll(((Cursor.At) smaller).state().concerns()));
  }

  @Override
  boolean isWitness(Visit<Product> visit) {
    for (Step ours : left.steps(visit.place.left, Row.END, Mode.RESULT)) {
      for (Step theirs : right.steps(visit.place.right, Row.END, Mode.RESULT)) {
        if (differAtEnd(visit, ours, theirs)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean differAtEnd(Visit<Product> visit, Step ours, Step theirs) {
    if (relation != ComparisonKind.SAME_RESULT) {
      return !(visit.place.past ? visit.lag : observe(ours, theirs)).equals(OutputLag.NONE);
    }
    return ours.next().isAccepting() != theirs.next().isAccepting()
        || (ours.next().isAccepting()
            && !visit.lag.after(ours.text(), theirs.text()).equals(OutputLag.NONE));
  }
}
