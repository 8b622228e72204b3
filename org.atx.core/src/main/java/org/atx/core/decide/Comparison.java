package org.atx.core.decide;

import java.util.List;
import java.util.Optional;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.run.ActiveState;
import org.atx.core.run.Runner;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.transducer.Transducer;
import org.atx.core.transform.Operations;

/** Decides a relation between two transducers, and confirms a difference by running them. */
final class Comparison<W> {
  /** Most questions end within this share of the budget. */
  private static final double FIRST_SHARE = 0.1;

  private static final double LIKENESS_SHARE = 0.3;

  private final Transducer<W> left;
  private final Transducer<W> right;
  private final Pair<W> pair;
  private final Budget budget;

  Comparison(Transducer<W> left, Relation relation, Transducer<W> right, Budget budget) {
    this.left = left;
    this.right = right;
    this.pair = new Pair<>(left, relation, right);
    this.budget = budget;
  }

  Verdict<Difference<W>> decide() {
    if (areAlike(pair)) {
      return new Verdict.Yes<>();
    }
    // The searches do not rely on reduction, so they have the first word.
    Verdict<Difference<W>> early = search(budget.times(FIRST_SHARE));
    if (!(early instanceof Verdict.Unknown)) {
      return early;
    }
    return reduceAlike() ? new Verdict.Yes<>() : Obstacles.explained(search(budget), pair, budget);
  }

  private Verdict<Difference<W>> search(Budget own) {
    return Attempts.guarded(() -> new Searches<>(pair, own, this::confirm).run());
  }

  private boolean areAlike(Transducer<W> ours, Transducer<W> theirs) {
    return areAlike(new Pair<>(ours, Relation.EQUIVALENT, theirs));
  }

  private boolean areAlike(Pair<W> both) {
    return Likeness.holds(both, budget.times(LIKENESS_SHARE));
  }

  /** Whether reducing one of them, or both, makes them alike. */
  private boolean reduceAlike() {
    try {
      Transducer<W> ours = Operations.reduce(left, budget.renewed());
      if (areAlike(ours, right)) {
        return true;
      }
      Transducer<W> theirs = Operations.reduce(right, budget.renewed());
      return areAlike(left, theirs) || areAlike(ours, theirs);
    } catch (LimitExceededException e) {
      return false;
    }
  }

  private Optional<Difference<W>> confirm(Search.Input input) {
    return differenceOn(input.key(), input.letters());
  }

  Optional<Difference<W>> differenceOn(List<Term> key, List<Letter> letters) {
    OutputDomain<W> outputs = pair.outputs().within(budget.renewed());
    List<List<ActiveState<W>>> ours = Runner.of(pair.left.transducer()).trace(key, letters);
    List<List<ActiveState<W>>> theirs = Runner.of(pair.right.transducer()).trace(key, letters);
    for (int position = pair.relation == Relation.SAME_RESULT ? ours.size() - 1 : 0;
        position < ours.size();
        position++) {
      Optional<Difference.Aspect> aspect =
          Observation.of(ours.get(position))
              .against(
                  Observation.of(theirs.get(position)),
                  pair.relation,
                  outputs::lessOrEqual,
                  outputs::join);
      if (aspect.isPresent()) {
        return Optional.of(
            new Difference<>(
                letters, position, aspect.get(), ours.get(position), theirs.get(position)));
      }
    }
    return Optional.empty();
  }
}
