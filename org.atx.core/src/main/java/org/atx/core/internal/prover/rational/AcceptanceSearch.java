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
 * Finds a shortest input that a chain of rational functions accepts, or one that it rejects: plain
 * reachability, linear in the product of the stages. With a last stage that accepts just the texts
 * that hold "&lt;script", no accepted input means that the others never emit that.
 */
public final class AcceptanceSearch extends ShortestInputSearch<List<RunPosition>> {
  private final Pipeline pipeline;
  private final boolean accepted;

  private AcceptanceSearch(RationalFunctions functions, boolean accepted, int mostGuesses) {
    super(functions.alphabet, mostGuesses, functions.budget);
    this.pipeline = functions.pipeline(0, sets);
    this.accepted = accepted;
    pipeline.starts(GuessSets.EMPTY, Mode.SILENT).forEach(start -> offer(start, GuessSets.EMPTY));
  }

  /**
   * The last stage may emit anything, and need only be deterministic.
   *
   * @throws org.atx.core.LimitExceededException if an output is not rational, or the budget runs
   *     out
   */
  public static Optional<List<Letter>> find(
      List<FiniteForm<?>> stages,
      boolean accepted,
      Predicate<List<Letter>> confirms,
      Budget budget) {
    RationalFunctions functions = new RationalFunctions(List.of(stages), false, budget);
    return withEverMoreGuesses(most -> new AcceptanceSearch(functions, accepted, most), confirms);
  }

  private void offer(Outcome outcome, int[] before) {
    if (!accepted || !Pipeline.isStuck(outcome.cursors())) {
      offer(outcome.cursors(), capped(before, outcome.guesses()), OutputLag.NONE);
    }
  }

  @Override
  List<Feasibility.Match> matches(List<RunPosition> place) {
    return matches(pipeline.first(), place.get(0));
  }

  @Override
  void expand(Visit<List<RunPosition>> visit, int letter, int[] guesses) {
    pipeline
        .read(visit.place, guesses, letter, Mode.SILENT)
        .forEach(outcome -> offer(outcome, guesses));
  }

  @Override
  boolean isWitness(Visit<List<RunPosition>> visit, int[] guesses) {
    return pipeline.read(visit.place, guesses, Row.END, Mode.SILENT).stream()
        .anyMatch(last -> last.isAccepting() == accepted);
  }
}
