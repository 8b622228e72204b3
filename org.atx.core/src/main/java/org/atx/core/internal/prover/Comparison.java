package org.atx.core.internal.prover;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.domain.RegularOutput;
import org.atx.core.domain.SetDomain;
import org.atx.core.internal.prover.comparison.ComparisonKind;
import org.atx.core.internal.prover.comparison.TransducerPair;
import org.atx.core.internal.prover.search.HardFeatures;
import org.atx.core.internal.prover.search.Question;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.transducer.Transducer;
import org.jspecify.annotations.Nullable;

/** The question whether a relation holds between two transducers, and which strategies fit it. */
final class Comparison extends Question {
  final TransducerPair<?> pair;
  private final Predicate<Budget> matchOnceReduced;
  private final Budget budget;
  private @Nullable Boolean alignable;

  /** The budget is for the questions about each of the two. */
  Comparison(
      TransducerPair<?> pair,
      Predicate<Budget> matchOnceReduced,
      Predicate<InputSearch.Input> isCounterexample,
      Budget budget) {
    super(
        pair.transducers().get(0).alphabet(), pair.transducers().get(0).keying(), isCounterexample);
    this.pair = pair;
    this.matchOnceReduced = matchOnceReduced;
    this.budget = budget;
  }

  boolean matchOnceReduced(Budget work) {
    return matchOnceReduced.test(work);
  }

  boolean looksAhead() {
    return !pair.transducers().get(0).lookahead().equals(OptionalInt.of(0));
  }

  boolean carriesValuesAhead() {
    return pair.transducers().stream().anyMatch(HardFeatures::carriesValuesAhead);
  }

  boolean needsAnchors() {
    return pair.relation == ComparisonKind.SAME_RESULT
        && pair.transducers().stream().anyMatch(HardFeatures::repeatsCaptures);
  }

  boolean emitsSets() {
    return pair.outputs() instanceof SetDomain;
  }

  boolean isPlain() {
    return (emitsSets() || pair.outputs() instanceof RegularOutput)
        && pair.transducers().stream().allMatch(Transducer::hasPlainOutputs);
  }

  /** Whether both have plain outputs, and are proved to be deterministic. */
  boolean isAlignable() {
    if (alignable == null) {
      alignable =
          isPlain()
              && pair.transducers().stream().allMatch(each -> Prover.isDeterministic(each, budget));
    }
    return alignable;
  }

  @Override
  public Optional<String> obstacle() {
    return HardFeatures.backReference(pair.transducers())
        .or(() -> emitsSets() ? HardFeatures.longArtifact(pair.transducers()) : choiceOfWords());
  }

  private Optional<String> choiceOfWords() {
    return pair.transducers().stream()
        .filter(each -> each.hasPlainOutputs() && Prover.isDeterministic(each, budget))
        .filter(each -> !Prover.isFunction(each, budget))
        .findFirst()
        .map(each -> "transitions with one target overlap, and may emit a choice of words");
  }
}
