package org.atx.core.internal.prover.search;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.internal.symbolic.LookaheadPrecision;
import org.atx.core.internal.symbolic.SearchContext;
import org.atx.core.internal.symbolic.ValuePrecision;
import org.atx.core.internal.symbolic.Witnesses;
import org.atx.core.term.Term;

/**
 * Answers a question by counterexample-guided abstraction refinement (CEGAR). A search forgets old
 * values, so it may reach a suspect along a path that no input takes. Then it starts again and
 * remembers more: first the conditions of such paths, then the latest values, and at last all.
 *
 * <p>Say each {@code tick($n)} must be one above the last, the first is 0, and a negative one is
 * suspect. The first search forgets the 0, and finds a suspect. The second keeps track of {@code $n
 * < 0}, which stays false, and so is a proof.
 *
 * <p>It makes at most five searches, each with the whole budget.
 */
public final class RefinementLoop implements InputSearch.Judge {
  /** Inputs were found for all that is suspect, and none of them was confirmed. */
  public static final ProofResult.Undecided UNCONFIRMED =
      new ProofResult.Undecided("no proof was found, and no input that shows a difference");

  /** How many variables each search but the last remembers after their last use. */
  private static final int[] REMEMBERED = {0, 0, 2, 6};

  /** A search that keeps suspecting in vain is unlikely to end well. */
  private static final int MOST_FALSE_SUSPECTS = 300;

  private final Question question;
  private final Budget budget;
  private final Function<Budget, InputSearch.Subject> start;
  private final Set<Term> spuriousConditions = new LinkedHashSet<>();
  private Optional<InputSearch.Input> counterexample = Optional.empty();
  private int patience = MOST_FALSE_SUSPECTS;
  private int suspects;
  private boolean metSpuriousPath;

  private RefinementLoop(
      Question question, Budget budget, Function<Budget, InputSearch.Subject> start) {
    this.question = question;
    this.budget = budget;
    this.start = start;
  }

  /** Proved if nothing is suspect, and refuted if an input is confirmed. */
  public static ProofResult search(
      Question question, Budget budget, Function<Budget, InputSearch.Subject> start) {
    return new RefinementLoop(question, budget, start).refine();
  }

  /** One search, without refinement, which gives up at its first suspect. */
  public static ProofResult prove(
      Question question,
      Budget budget,
      LookaheadPrecision precision,
      Function<Budget, InputSearch.Subject> start) {
    SearchContext context =
        new SearchContext(
            question.alphabet, question.keying, budget, ValuePrecision.NONE, precision);
    try {
      return ProofResult.provedIf(
          InputSearch.run(context, List.of(start.apply(budget)), (suspect, witnesses) -> true));
    } catch (LimitExceededException e) {
      return ProofResult.NOT_PROVED;
    }
  }

  private ProofResult refine() {
    for (int variables : REMEMBERED) {
      ProofResult result = searchOnce(ValuePrecision.learnedFrom(spuriousConditions, variables));
      if (!(result instanceof ProofResult.Undecided) || !metSpuriousPath) {
        return result;
      }
    }
    patience = Integer.MAX_VALUE;
    ProofResult result = searchOnce(ValuePrecision.ALL);
    return suspects == 0 && result instanceof ProofResult.Undecided undecided
        ? undecided.because("conditions may chain the values of any number of letters together")
        : result;
  }

  private ProofResult searchOnce(ValuePrecision precision) {
    suspects = 0;
    metSpuriousPath = false;
    SearchContext context =
        new SearchContext(
            question.alphabet,
            question.keying,
            budget.renewed(),
            precision,
            LookaheadPrecision.ALL);
    try {
      InputSearch.run(context, List.of(start.apply(context.budget())), this);
    } catch (LimitExceededException e) {
      // A condition that the solver could not decide tells more than the number of steps.
      return new ProofResult.Undecided(
          context.solver().doubt().orElse(String.valueOf(e.getMessage())));
    }
    if (counterexample.isPresent()) {
      return new ProofResult.Refuted(counterexample.get());
    }
    Optional<String> doubt = context.solver().doubt().filter(reason -> metSpuriousPath);
    return suspects == 0
        ? new ProofResult.Proved()
        : doubt.map(ProofResult.Undecided::new).orElse(UNCONFIRMED);
  }

  @Override
  public boolean stopsAt(InputSearch.Suspect suspect, Supplier<Witnesses> witnesses) {
    Witnesses path = witnesses.get();
    suspects++;
    if (!path.exist()) {
      metSpuriousPath = true;
      spuriousConditions.addAll(path.conditions());
    }
    counterexample = path.inputs().filter(question.isCounterexample).findFirst();
    return counterexample.isPresent() || suspects > patience;
  }
}
