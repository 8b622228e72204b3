package org.atx.core.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.atx.core.Budget;
import org.atx.core.domain.OutputDomain;
import org.atx.core.domain.RegularOutput;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.run.ActiveState;
import org.atx.core.run.Runner;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;

/**
 * Decides a relation between two transducers. It tries three searches, each of which can prove it
 * or find a counterexample, and which differ in what they remember of the outputs.
 */
final class Comparison<W> {
  /** Where the search that fits best has failed, the others seldom need long to succeed. */
  private static final double LATER_SHARE = 0.3;

  private final Pair<W> pair;
  private final Budget budget;

  Comparison(Transducer<W> left, Relation relation, Transducer<W> right, Budget budget) {
    this.pair = new Pair<>(left, relation, right);
    this.budget = budget;
  }

  Verdict<Difference<W>> decide() {
    Keying keying = pair.left.transducer().keying();
    if (!pair.left.transducer().lookahead().equals(OptionalInt.of(0))
        && Attempts.holdsStepByStep(
            pair.alphabet(), keying, budget, own -> Simulation.start(pair, own))) {
      return new Verdict.Yes<>();
    }
    List<Function<Budget, Search.Subject>> methods = new ArrayList<>();
    if (pair.outputs() instanceof RegularOutput
        && isPlainFunction(pair.left.transducer())
        && isPlainFunction(pair.right.transducer())) {
      @SuppressWarnings("unchecked") // The words of a RegularOutput are Words.
      Pair<Word> words = (Pair<Word>) pair;
      methods.add(own -> Alignment.start(words));
    }
    methods.add(own -> Simulation.start(pair, own));
    methods.add(own -> Accumulation.start(pair, own));
    List<Verdict<Difference<W>>> unknowns = new ArrayList<>();
    for (Function<Budget, Search.Subject> method : methods) {
      Verdict<Difference<W>> verdict =
          Attempts.search(
              pair.alphabet(),
              keying,
              unknowns.isEmpty() ? budget : budget.times(LATER_SHARE),
              own -> List.of(method.apply(own)),
              this::confirm);
      if (!(verdict instanceof Verdict.Unknown)) {
        return verdict;
      }
      unknowns.add(verdict);
    }
    return unknowns.get(0);
  }

  private boolean isPlainFunction(Transducer<W> transducer) {
    return transducer.hasPlainOutputs()
        && new Determinism<>(transducer).decide(Set.of(), budget).isYes();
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
