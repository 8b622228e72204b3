package org.atx.core.internal.prover;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.prover.comparison.TransducerPair;
import org.atx.core.internal.prover.determinism.Determinism;
import org.atx.core.internal.prover.emptiness.Emptiness;
import org.atx.core.internal.prover.search.ProofResult;
import org.atx.core.internal.prover.search.Question;
import org.atx.core.internal.prover.search.RefinementLoop;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;

/** Answers a question by going down the list of {@link Strategy strategies}. */
public final class Prover {
  private static final double FIRST_SHARE = 0.1;

  private Prover() {}

  /** Answers a question about one transducer or pattern. */
  public static ProofResult decide(Question question, Budget budget) {
    return explained(
        question, firstAnswer(question, EnumSet.allOf(Strategy.class), budget, budget));
  }

  /**
   * Answers whether the relation of a pair holds.
   *
   * @param matchOnceReduced whether reducing the two, which is the work of a higher layer, gives
   *     them the same structure
   */
  public static ProofResult compare(
      TransducerPair<?> pair,
      Predicate<Budget> matchOnceReduced,
      Predicate<InputSearch.Input> isCounterexample,
      Budget budget) {
    Budget tenth = budget.times(FIRST_SHARE);
    Comparison first = new Comparison(pair, matchOnceReduced, isCounterexample, tenth);
    ProofResult early = firstAnswer(first, EnumSet.allOf(Strategy.class), budget, tenth);
    if (!(early instanceof ProofResult.Undecided)) {
      return early;
    }
    Comparison again = new Comparison(pair, matchOnceReduced, isCounterexample, budget);
    return explained(again, firstAnswer(again, Strategy.RETRIED, budget, budget));
  }

  /** Whether it is proved. Any input that leads to a suspect ends the attempt, unconfirmed. */
  public static boolean isDeterministic(Transducer<?> transducer, Budget budget) {
    return decide(new Determinism(transducer, Set.of(), false, input -> true), budget).isProved();
  }

  /** Whether it is proved that each input gives one finite word, by one path. */
  public static boolean isFunction(Transducer<?> transducer, Budget budget) {
    if (transducer.extension().isPresent()) {
      return ProofResult.guarded(
              () ->
                  transducer.hasPlainOutputs()
                          && LocalProofs.isDeterministic(transducer, Set.of(), true, budget)
                      ? new ProofResult.Proved()
                      : ProofResult.NOT_PROVED)
          .isProved();
    }
    return ProofResult.guarded(
            () ->
                transducer.hasPlainOutputs()
                    ? decide(new Determinism(transducer, Set.of(), true, input -> true), budget)
                    : ProofResult.NOT_PROVED)
        .isProved();
  }

  /** Answers whether a pattern matches at no letter of any input. */
  public static ProofResult neverMatches(Word pattern, Alphabet alphabet, Budget budget) {
    return ProofResult.guarded(
        () -> decide(new Emptiness(Program.of(pattern, alphabet), alphabet), budget));
  }

  private static ProofResult firstAnswer(
      Question question, Set<Strategy> strategies, Budget budget, Budget ofRetried) {
    List<ProofResult> failures = new ArrayList<>();
    for (Strategy strategy : strategies) {
      ProofResult result =
          strategy.attempt(question, Strategy.RETRIED.contains(strategy) ? ofRetried : budget);
      if (!(result instanceof ProofResult.Undecided)) {
        return result;
      } else if (!result.equals(ProofResult.NOT_PROVED)) {
        failures.add(result);
      }
    }
    // The search that fits best tells most about the cause, unless it has only suspected in vain.
    return failures.get(
        failures.get(0).equals(RefinementLoop.UNCONFIRMED) ? failures.size() - 1 : 0);
  }

  private static ProofResult explained(Question question, ProofResult result) {
    return result instanceof ProofResult.Undecided undecided
        ? question.obstacle().map(undecided::because).orElse(undecided)
        : result;
  }
}
