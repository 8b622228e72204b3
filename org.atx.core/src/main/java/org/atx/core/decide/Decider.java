package org.atx.core.decide;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.Internal;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.prover.Prover;
import org.atx.core.internal.prover.comparison.ComparisonKind;
import org.atx.core.internal.prover.comparison.StructuralEquivalence;
import org.atx.core.internal.prover.comparison.TransducerPair;
import org.atx.core.internal.prover.determinism.Determinism;
import org.atx.core.internal.prover.search.ProofResult;
import org.atx.core.internal.prover.usage.UsageSearch;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.term.Letter;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transform.Operations;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;

/**
 * Answers questions about transducers. A yes is proved, a no is confirmed by running, and all else
 * is unknown. Answers do not depend on the machine. A decider is safe to share between threads.
 *
 * <p>For transducers with keys, each question is about the run of any one key.
 *
 * <p>Each method throws {@link CancellationException} once the budget's cancel signal is true.
 */
public final class Decider {
  private final Budget budget;

  private Decider(Budget budget) {
    this.budget = budget;
  }

  /** A decider with {@link Budget#standard()}. */
  public static Decider standard() {
    return within(Budget.standard());
  }

  /** A decider that gives each of its attempts at a question a renewed copy of the budget. */
  public static Decider within(Budget budget) {
    return new Decider(budget);
  }

  /** Whether no input leads to a transducer state with two control states. */
  public <W> Verdict<Nondeterminism<W>> determinism(Transducer<W> transducer) {
    return determinism(transducer, Set.of());
  }

  /**
   * As {@link #determinism(Transducer)}, leaving out the runs that first part in a tolerated state.
   */
  public <W> Verdict<Nondeterminism<W>> determinism(
      Transducer<W> transducer, Set<State> tolerated) {
    if (transducer.isComposition()) {
      // Its last stage may part only on a text that the others never emit.
      return determinism(transducer.lastStage(), tolerated).isYes()
          ? new Verdict.Yes<>()
          : new Verdict.Unknown<>("its last stage is not proved deterministic on its own");
    } else if (transducer.hasParameters() || transducer.hasDeadlines()) {
      return MemoryQuestions.determinism(transducer, tolerated, budget);
    }
    return verdict(
        input -> Counterexamples.nondeterminism(transducer, input),
        confirms -> Prover.decide(new Determinism(transducer, tolerated, false, confirms), budget));
  }

  /**
   * Whether it is proved that each input gives one finite word, by one path: the transducer is
   * deterministic, its outputs are plain, and transitions that fire together emit the same.
   */
  public <W> boolean isFunction(Transducer<W> transducer) {
    return Prover.isFunction(transducer.lastStage(), budget);
  }

  /**
   * Whether a relation holds from one transducer to another. Transducers over different events are
   * compared over the events of both.
   *
   * @throws IllegalArgumentException if their domains differ in any other way
   */
  public <W> Verdict<Difference<W>> compare(
      Transducer<W> left, Relation relation, Transducer<W> right) {
    try {
      if (left.isComposition() || right.isComposition()) {
        return relation == Relation.SAME_RESULT
            ? OutputQuestions.sameResult(left.alongside(right), right, budget)
            : new Verdict.Unknown<>(
                "when a composition emits is left open, so only results can be compared");
      } else if (left.extension().isPresent() || right.extension().isPresent()) {
        return MemoryQuestions.compare(left, relation, right, budget);
      }
      TransducerPair<W> pair = pair(left, relation, right);
      Optional<Verdict<Difference<W>>> byLanguage =
          relation == Relation.REFINES
              ? OutputQuestions.refinesConstant(left, right, budget)
              : Optional.empty();
      return byLanguage.isPresent()
          ? byLanguage.get()
          : verdict(
              input -> Counterexamples.difference(pair, input, budget),
              confirms ->
                  Prover.compare(
                      pair,
                      work ->
                          StructuralEquivalence.holdsOnceReduced(
                              left, right, Operations::reduce, work),
                      confirms,
                      budget));
    } catch (LimitExceededException e) {
      return new Verdict.Unknown<>(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Where one input shows that a relation fails between two transducers without keys. Finding
   * nothing proves nothing.
   *
   * @throws IllegalArgumentException as {@link #compare} does, if they have keys, or if they do not
   *     read these letters
   * @throws LimitExceededException if their outputs are too hard to compare
   */
  public <W> Optional<Difference<W>> differenceOn(
      List<Letter> input, Transducer<W> left, Relation relation, Transducer<W> right) {
    if (relation == Relation.SAME_RESULT && (left.isComposition() || right.isComposition())) {
      return OutputQuestions.difference(left, right, input);
    }
    return Counterexamples.difference(
        pair(left, relation, right), new InputSearch.Input(List.of(), input), budget);
  }

  /**
   * Whether a pattern matches at no letter of any input. The evidence of a no is an input at whose
   * start it matches.
   *
   * @throws IllegalArgumentException if the word is not a pattern over the alphabet
   */
  public Verdict<List<Letter>> neverMatches(Word pattern, Alphabet alphabet) {
    return verdict(
        input -> Optional.of(input.letters()),
        confirms -> Prover.neverMatches(pattern, alphabet, budget));
  }

  /**
   * Whether each output of each accepted input is a word of a pattern. The evidence of a no is a
   * shortest input with another output.
   *
   * @throws IllegalArgumentException if the transducer does not emit text
   */
  public Verdict<List<Letter>> emits(Transducer<?> transducer, Word pattern) {
    return OutputQuestions.emits(transducer, pattern, budget);
  }

  /** As {@link #emits}, whether no such output contains a word of a pattern. */
  public Verdict<List<Letter>> avoids(Transducer<?> transducer, Word pattern) {
    return OutputQuestions.avoids(transducer, pattern, budget);
  }

  /** Whether every input is accepted. The evidence of a no is a shortest one that is not. */
  public Verdict<List<Letter>> acceptsAll(Transducer<?> transducer) {
    return OutputQuestions.lacks(transducer, false, budget);
  }

  /** Whether no input is accepted. The evidence of a no is a shortest one that is. */
  public Verdict<List<Letter>> acceptsNothing(Transducer<?> transducer) {
    return OutputQuestions.lacks(transducer, true, budget);
  }

  /**
   * Hands over inputs that are meant to fire each transition between them, until the taker has had
   * enough, no more are found, or the budget is used up.
   *
   * @hidden
   */
  @Internal
  public <W> void exercise(Transducer<W> transducer, Predicate<List<Letter>> enough) {
    if (enough.test(List.of()) || transducer.isComposition()) {
      return;
    } else if (transducer.hasParameters() || transducer.hasDeadlines()) {
      MemoryQuestions.exercise(transducer, enough, budget);
      return;
    }
    try {
      new UsageSearch<>(transducer).searchInputs(enough, budget.renewed());
    } catch (LimitExceededException usedUp) {
      // The taker keeps what it has got.
    }
  }

  /** The states and transitions that no input uses. */
  public <W> Usage<W> usage(Transducer<W> transducer) {
    if (transducer.isComposition()) {
      return new Usage<>(List.of(), List.of(), Optional.of("it is a composition"));
    } else if (transducer.hasParameters() || transducer.hasDeadlines()) {
      return MemoryQuestions.usage(transducer, budget);
    }
    UsageSearch<W> search = new UsageSearch<>(transducer);
    Optional<String> undecided =
        Prover.decide(search, budget) instanceof ProofResult.Undecided result
            ? Optional.of(result.reason())
            : Optional.empty();
    return new Usage<>(search.unreachableStates(), search.deadTransitions(), undecided);
  }

  /**
   * The epsilon loops, in the order of their first states.
   *
   * @throws LimitExceededException if a loop is too entangled to say what it emits
   */
  public <W> List<EpsilonLoop<W>> epsilonLoops(Transducer<W> transducer) {
    return EpsilonLoops.of(transducer.lastStage(), budget.renewed());
  }

  static <W> TransducerPair<W> pair(Transducer<W> left, Relation relation, Transducer<W> right) {
    return new TransducerPair<>(left, ComparisonKind.valueOf(relation.name()), right);
  }

  /** Asks the prover, which may refute a claim only with an input that gives evidence. */
  static <E> Verdict<E> verdict(
      Function<InputSearch.Input, Optional<E>> evidence,
      Function<Predicate<InputSearch.Input>, ProofResult> ask) {
    ProofResult result = ask.apply(input -> evidence.apply(input).isPresent());
    if (result instanceof ProofResult.Refuted refuted) {
      return new Verdict.No<>(evidence.apply(refuted.input()).orElseThrow());
    }
    return result instanceof ProofResult.Undecided undecided
        ? new Verdict.Unknown<>(undecided.reason())
        : new Verdict.Yes<>();
  }
}
