package org.atx.core.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.OutputDomain;
import org.atx.core.domain.SetDomain;
import org.atx.core.internal.symbolic.Horizon;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.run.ActiveState;
import org.atx.core.run.Runner;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.transducer.Transducer;

/**
 * Decides a relation between two transducers. It first tries the proofs that are quick or that end
 * where a search would not, and then the searches that can also find a counterexample.
 */
final class Comparison<W> {
  /** Where the search that fits best has failed, the others seldom need long to succeed. */
  private static final double LATER_SHARE = 0.3;

  private final Pair<W> pair;
  private final Budget budget;
  private final Attempts attempts;
  private final List<Transducer<?>> transducers;

  Comparison(Transducer<W> left, Relation relation, Transducer<W> right, Budget budget) {
    this.pair = new Pair<>(left, relation, right);
    this.budget = budget;
    this.attempts = Attempts.about(pair.left.transducer(), budget);
    this.transducers = List.of(pair.left.transducer(), pair.right.transducer());
  }

  Verdict<Difference<W>> decide() {
    boolean looksAhead = !pair.left.transducer().lookahead().equals(OptionalInt.of(0));
    if (Likeness.holds(pair, budget.times(LATER_SHARE))
        || (looksAhead && attempts.proves(Horizon.NONE, this::simulation))) {
      return new Verdict.Yes<>();
    }
    Optional<PlainOutputs<W>> plain =
        PlainOutputs.of(pair.outputs(), budget)
            .filter(outputs -> transducers.stream().allMatch(this::isDeterministicAndPlain));
    return isProved(plain) ? new Verdict.Yes<>() : Obstacles.explained(search(plain), transducers);
  }

  private boolean isDeterministicAndPlain(Transducer<?> transducer) {
    return transducer.hasPlainOutputs()
        && new Determinism<>(transducer).decide(Set.of(), budget).isYes();
  }

  private boolean isProved(Optional<PlainOutputs<W>> plain) {
    boolean anchoring =
        pair.relation == Relation.SAME_RESULT
            && (Obstacles.repeatsCaptures(pair.left) || Obstacles.repeatsCaptures(pair.right));
    Function<Budget, Search.Subject> start =
        own ->
            plain.isEmpty()
                ? simulation(own)
                : anchoring
                    ? Alignment.anchoredStart(pair, plain.get(), own)
                    : Alignment.start(pair, plain.get(), own);
    return (transducers.stream().anyMatch(Obstacles::carriesValuesAhead)
            && attempts.proves(Horizon.RECENT, start))
        || (plain.isPresent() && (anchoring || emitsSets()) && attempts.proves(Horizon.ALL, start));
  }

  private Verdict<Difference<W>> search(Optional<PlainOutputs<W>> plain) {
    List<Function<Budget, Search.Subject>> methods = new ArrayList<>();
    plain.ifPresent(
        outputs ->
            methods.add(own -> emitsSets() ? membership() : Alignment.start(pair, outputs, own)));
    methods.add(this::simulation);
    methods.add(own -> Accumulation.start(pair, own));
    List<String> reasons = new ArrayList<>();
    for (Function<Budget, Search.Subject> method : methods) {
      Verdict<Difference<W>> verdict =
          attempts.times(reasons.isEmpty() ? 1 : LATER_SHARE).search(method, this::confirm);
      if (!(verdict instanceof Verdict.Unknown<Difference<W>> unknown)) {
        return verdict;
      }
      reasons.add(unknown.reason());
    }
    return new Verdict.Unknown<>(
        plain.isPresent() ? causeAmongPlain(reasons.get(0)) : reasons.get(0));
  }

  /** The search for plain outputs is exact but for a few causes. */
  private String causeAmongPlain(String reason) {
    if (emitsSets()) {
      return Stream.of(pair.left, pair.right)
          .flatMap(Obstacles::capturingAhead)
          .findFirst()
          .map(
              transition ->
                  "the artifacts of '"
                      + transition
                      + "' depend on a match of unbounded length, and are not emitted alike")
          .orElse(reason);
    } else if (!reason.equals(Attempts.UNCONFIRMED)) {
      return reason;
    }
    return transducers.stream()
            .allMatch(each -> new Determinism<>(each).decideFunction(budget).isYes())
        ? "the outputs spell values that may give the same text for a reason beyond their equality"
        : "transitions with one target overlap and emit a choice of words, which is undecidable in general";
  }

  private boolean emitsSets() {
    return pair.outputs() instanceof SetDomain;
  }

  private Search.Subject simulation(Budget own) {
    return Simulation.start(pair, own);
  }

  private Search.Subject membership() {
    @SuppressWarnings("unchecked") // The words of the SetDomain are Artifacts.
    Pair<Artifacts> sets = (Pair<Artifacts>) pair;
    return Membership.start(sets);
  }

  private Optional<Difference<W>> confirm(Search.Input input) {
    return differenceOn(input.key(), input.letters());
  }

  Optional<Difference<W>> differenceOn(List<Term> key, List<Letter> letters) {
    OutputDomain<W> outputs = pair.outputs().within(budget.renewed());
    List<List<ActiveState<W>>> left = Runner.of(pair.left.transducer()).trace(key, letters);
    List<List<ActiveState<W>>> right = Runner.of(pair.right.transducer()).trace(key, letters);
    for (int position = pair.relation == Relation.SAME_RESULT ? left.size() - 1 : 0;
        position < left.size();
        position++) {
      Optional<Difference.Aspect> aspect =
          Observation.of(left.get(position))
              .against(
                  Observation.of(right.get(position)),
                  pair.relation,
                  outputs::lessOrEqual,
                  outputs::join);
      if (aspect.isPresent()) {
        return Optional.of(
            new Difference<>(
                letters, position, aspect.get(), left.get(position), right.get(position)));
      }
    }
    return Optional.empty();
  }
}
