package org.atx.core.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.atx.core.Budget;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.SetDomain;
import org.atx.core.internal.symbolic.Horizon;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.transducer.Transducer;

/**
 * The searches about two transducers, within one budget. It first tries the proofs that end where a
 * search would not, and then the searches that can also find a counterexample.
 */
final class Searches<W> {
  /** Where the search that fits best has failed, the others seldom need long to succeed. */
  private static final double LATER_SHARE = 0.3;

  private static final int FIRST_WINDOW = 4;

  private final Pair<W> pair;
  private final Budget budget;
  private final Attempts attempts;
  private final Function<Search.Input, Optional<Difference<W>>> confirm;
  private final List<Transducer<?>> transducers;

  Searches(Pair<W> pair, Budget budget, Function<Search.Input, Optional<Difference<W>>> confirm) {
    this.pair = pair;
    this.budget = budget;
    this.attempts = Attempts.about(pair.left.transducer(), budget);
    this.confirm = confirm;
    this.transducers = List.of(pair.left.transducer(), pair.right.transducer());
  }

  Verdict<Difference<W>> run() {
    boolean looksAhead = !pair.left.transducer().lookahead().equals(OptionalInt.of(0));
    if (looksAhead && attempts.proves(Horizon.NONE, this::simulation)) {
      return new Verdict.Yes<>();
    }
    Optional<PlainOutputs<W>> plain =
        PlainOutputs.of(pair.outputs(), budget)
            .filter(outputs -> transducers.stream().allMatch(Transducer::hasPlainOutputs));
    Optional<PlainOutputs<W>> single =
        plain.filter(outputs -> transducers.stream().allMatch(this::isDeterministic));
    if (isProved(single)) {
      return new Verdict.Yes<>();
    }
    List<Function<Attempts, Verdict<Difference<W>>>> methods = new ArrayList<>();
    single.ifPresent(
        outputs -> methods.add(emitsSets() ? this::membership : own -> alignment(outputs, own)));
    methods.add(own -> own.search(this::simulation, confirm));
    methods.add(this::accumulation);
    plain
        .filter(outputs -> !emitsSets())
        .ifPresent(
            outputs ->
                methods.add(own -> own.search(work -> Unrolling.start(pair, outputs), confirm)));
    return firstAnswer(methods);
  }

  private Verdict<Difference<W>> firstAnswer(
      List<Function<Attempts, Verdict<Difference<W>>>> methods) {
    List<String> reasons = new ArrayList<>();
    for (Function<Attempts, Verdict<Difference<W>>> method : methods) {
      Verdict<Difference<W>> verdict =
          method.apply(attempts.times(reasons.isEmpty() ? 1 : LATER_SHARE));
      if (!(verdict instanceof Verdict.Unknown<Difference<W>> unknown)) {
        return verdict;
      }
      reasons.add(unknown.reason());
    }
    // A search that has only suspected in vain says least about the cause.
    String first = reasons.get(0);
    return new Verdict.Unknown<>(
        first.equals(Attempts.UNCONFIRMED) ? reasons.get(reasons.size() - 1) : first);
  }

  private boolean isDeterministic(Transducer<?> transducer) {
    return new Determinism<>(transducer).decide(Set.of(), budget).isYes();
  }

  private boolean isProved(Optional<PlainOutputs<W>> single) {
    boolean anchoring =
        pair.relation == Relation.SAME_RESULT
            && (Obstacles.repeatsCaptures(pair.left) || Obstacles.repeatsCaptures(pair.right));
    Function<Budget, Search.Subject> start =
        own ->
            single.isEmpty()
                ? simulation(own)
                : anchoring
                    ? Alignment.anchoredStart(pair, single.get(), own)
                    : Alignment.start(pair, single.get(), own);
    return (transducers.stream().anyMatch(Obstacles::carriesValuesAhead)
            && attempts.proves(Horizon.RECENT, start))
        || (single.isPresent()
            && (anchoring || emitsSets())
            && attempts.proves(Horizon.ALL, start));
  }

  private boolean emitsSets() {
    return pair.outputs() instanceof SetDomain;
  }

  private Search.Subject simulation(Budget own) {
    return Simulation.start(pair, own);
  }

  private Verdict<Difference<W>> alignment(PlainOutputs<W> outputs, Attempts own) {
    return own.search(work -> Alignment.start(pair, outputs, work), confirm);
  }

  private Verdict<Difference<W>> accumulation(Attempts own) {
    return own.proves(Horizon.ALL, work -> Accumulation.start(pair, true, work))
        ? new Verdict.Yes<>()
        : own.search(work -> Accumulation.start(pair, false, work), confirm);
  }

  /** Follows ever longer artifacts, for as long as the longer ones mislead it. */
  private Verdict<Difference<W>> membership(Attempts own) {
    @SuppressWarnings("unchecked") // The words of the SetDomain are Artifacts.
    Pair<Artifacts> sets = (Pair<Artifacts>) pair;
    for (int letters = FIRST_WINDOW; ; letters *= 2) {
      Awaited.Window window = new Awaited.Window(letters);
      Verdict<Difference<W>> verdict = own.search(work -> Membership.start(sets, window), confirm);
      if (!window.wasExceeded() || !verdict.equals(new Verdict.Unknown<>(Attempts.UNCONFIRMED))) {
        return verdict;
      }
    }
  }
}
