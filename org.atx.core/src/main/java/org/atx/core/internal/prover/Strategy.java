package org.atx.core.internal.prover;

import static org.atx.core.internal.prover.search.ProofResult.provedIf;
import static org.atx.core.internal.symbolic.LookaheadPrecision.ALL;
import static org.atx.core.internal.symbolic.LookaheadPrecision.NONE;
import static org.atx.core.internal.symbolic.LookaheadPrecision.RECENT;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.prover.comparison.Accumulation;
import org.atx.core.internal.prover.comparison.Alignment;
import org.atx.core.internal.prover.comparison.Membership;
import org.atx.core.internal.prover.comparison.Simulation;
import org.atx.core.internal.prover.comparison.StructuralEquivalence;
import org.atx.core.internal.prover.comparison.Unrolling;
import org.atx.core.internal.prover.determinism.Determinism;
import org.atx.core.internal.prover.emptiness.Emptiness;
import org.atx.core.internal.prover.search.ProofResult;
import org.atx.core.internal.prover.search.Question;
import org.atx.core.internal.prover.search.RefinementLoop;
import org.atx.core.internal.prover.usage.UsageSearch;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.internal.symbolic.LookaheadPrecision;

/**
 * All that the prover tries, in order. Each strategy names its kind of question, which of those it
 * applies to, its share of the budget, and what it does. The first answer counts.
 *
 * <p>A {@link #proof} can only say yes, and ends where a {@link #search} would not. Where the
 * search that fits best has failed, the later ones seldom need long, so they get less.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
enum Strategy {
  FINITE_DETERMINISM(
      Determinism.class,
      q -> FiniteForm.mayFit(q.transducer),
      1,
      exact(FiniteDecisions::determinism)),
  DISJOINT_TRIGGERS(Determinism.class, q -> true, 1, (q, work) -> provedIf(q.holdsSyntactically())),
  STEPWISE_RUN(
      Determinism.class,
      Determinism::carriesValuesAhead,
      0.25,
      proof(NONE, (q, work) -> q.start())),
  RECENT_RUN(
      Determinism.class, Determinism::carriesValuesAhead, 1, proof(RECENT, (q, work) -> q.start())),
  SINGLE_RUN(Determinism.class, q -> true, 1, search((q, work) -> q.start())),

  FINITE_USAGE(
      UsageSearch.class,
      q -> FiniteForm.mayFit(q.transducer),
      1,
      exact((q, work) -> FiniteDecisions.usage(q, work))),
  USAGE(UsageSearch.class, q -> true, 1, (q, work) -> q.search(work)),
  SAMPLE(Emptiness.class, Emptiness::hasFreeLetters, 1, (q, work) -> q.trySample()),
  EMPTINESS(Emptiness.class, q -> true, 1, Emptiness::search),

  FINITE_COMPARISON(
      Comparison.class, FiniteDecisions::mayFit, 1, exact(FiniteDecisions::comparison)),
  STRUCTURE(
      Comparison.class,
      q -> true,
      0.3,
      (q, work) -> provedIf(StructuralEquivalence.holds(q.pair, work))),
  STEPWISE_SIMULATION(
      Comparison.class, Comparison::looksAhead, 0.25, proof(NONE, Strategy::simulation)),
  RECENT_ALIGNMENT(
      Comparison.class,
      q -> q.carriesValuesAhead() && q.isAlignable(),
      1,
      proof(RECENT, Strategy::anchoredAlignment)),
  RECENT_SIMULATION(
      Comparison.class,
      q -> q.carriesValuesAhead() && !q.isAlignable(),
      1,
      proof(RECENT, Strategy::simulation)),
  ALIGNMENT_PROOF(
      Comparison.class,
      q -> q.isAlignable() && (q.needsAnchors() || q.emitsSets()),
      1,
      proof(ALL, Strategy::anchoredAlignment)),
  MEMBERSHIP(
      Comparison.class,
      q -> q.isAlignable() && q.emitsSets(),
      1,
      (q, work) -> Membership.search(q, q.pair, work)),
  ALIGNMENT(
      Comparison.class,
      q -> q.isAlignable() && !q.emitsSets(),
      1,
      search((q, work) -> Alignment.start(q.pair, false, work))),
  SIMULATION(Comparison.class, q -> !q.isAlignable(), 1, search(Strategy::simulation)),
  LATE_SIMULATION(Comparison.class, Comparison::isAlignable, 0.3, search(Strategy::simulation)),
  FORGETFUL_ACCUMULATION(
      Comparison.class,
      q -> true,
      0.3,
      proof(ALL, (q, work) -> Accumulation.start(q.pair, true, work))),
  ACCUMULATION(
      Comparison.class,
      q -> true,
      0.3,
      search((q, work) -> Accumulation.start(q.pair, false, work))),
  UNROLLING(
      Comparison.class,
      q -> q.isPlain() && !q.emitsSets(),
      0.3,
      search((q, work) -> Unrolling.start(q.pair, work))),
  REDUCTION(Comparison.class, q -> true, 1, (q, work) -> provedIf(q.matchOnceReduced(work)));

  /**
   * These get a tenth of their share at first, which ends most comparisons. If the whole list
   * brings no answer, they are tried again with all of it.
   */
  static final Set<Strategy> RETRIED = EnumSet.range(STEPWISE_SIMULATION, UNROLLING);

  private final BiFunction<Question, Budget, ProofResult> attempt;

  <Q extends Question> Strategy(
      Class<Q> kind,
      Predicate<Q> appliesTo,
      double share,
      BiFunction<Q, Budget, ProofResult> method) {
    this.attempt =
        (question, budget) ->
            kind.isInstance(question) && appliesTo.test(kind.cast(question))
                ? method.apply(kind.cast(question), budget.times(share))
                : ProofResult.NOT_PROVED;
  }

  /** Tries it with its share of a budget, if it applies. */
  ProofResult attempt(Question question, Budget budget) {
    return ProofResult.guarded(() -> attempt.apply(question, budget));
  }

  /** That a transducer does not fit the finite form says nothing of why the searches fail. */
  private static <Q extends Question> BiFunction<Q, Budget, ProofResult> exact(
      BiFunction<Q, Budget, ProofResult> decision) {
    return (q, budget) -> {
      ProofResult result = ProofResult.guarded(() -> decision.apply(q, budget));
      return result instanceof ProofResult.Undecided ? ProofResult.NOT_PROVED : result;
    };
  }

  private static <Q extends Question> BiFunction<Q, Budget, ProofResult> proof(
      LookaheadPrecision precision, BiFunction<Q, Budget, InputSearch.Subject> start) {
    return (q, budget) -> RefinementLoop.prove(q, budget, precision, work -> start.apply(q, work));
  }

  private static <Q extends Question> BiFunction<Q, Budget, ProofResult> search(
      BiFunction<Q, Budget, InputSearch.Subject> start) {
    return (q, budget) -> RefinementLoop.search(q, budget, work -> start.apply(q, work));
  }

  private static InputSearch.Subject simulation(Comparison question, Budget budget) {
    return Simulation.start(question.pair, budget);
  }

  private static InputSearch.Subject anchoredAlignment(Comparison question, Budget budget) {
    return Alignment.start(question.pair, question.needsAnchors(), budget);
  }
}
