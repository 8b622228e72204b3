package org.atx.core.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.c.CAlphabet;
import org.atx.core.internal.prover.LocalProofs;
import org.atx.core.internal.prover.comparison.ComparisonKind;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.internal.util.Graphs;
import org.atx.core.term.Letter;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;

/**
 * The questions about transducers with parameters, deadlines or concerns on transitions. A yes
 * takes each parameter as a value that may be anything, and a no comes from running on small
 * inputs.
 */
final class MemoryQuestions {
  private MemoryQuestions() {}

  static <W> Verdict<Nondeterminism<W>> determinism(
      Transducer<W> transducer, Set<State> tolerated, Budget budget) {
    try {
      if (LocalProofs.isDeterministic(transducer, tolerated, false, budget)) {
        return new Verdict.Yes<>();
      }
    } catch (LimitExceededException e) {
      return new Verdict.Unknown<>(String.valueOf(e.getMessage()));
    }
    return refute(
        List.of(transducer),
        input ->
            Counterexamples.nondeterminism(transducer, input)
                .filter(
                    found ->
                        found.transitions().stream()
                            .noneMatch(each -> tolerated.contains(each.source()))),
        "two transitions overlap for some values of the parameters, but no short input leads there",
        budget);
  }

  static <W> Verdict<Difference<W>> compare(
      Transducer<W> one, Relation relation, Transducer<W> other, Budget budget) {
    Transducer<W> left = one.alongside(other);
    Transducer<W> right = other.alongside(one);
    if (!left.keying().slicesLike(right.keying())) {
      return new Verdict.Unknown<>("the two take their keys from different events or fields");
    } else if (LocalProofs.areAlike(left, right)) {
      return new Verdict.Yes<>();
    }
    return refute(
        List.of(left, right),
        input ->
            Counterexamples.difference(
                left, ComparisonKind.valueOf(relation.name()), right, input, budget),
        "no short input tells them apart, and with %s only transducers that are written alike are proved"
            .formatted(left.extension().or(right::extension).orElseThrow()),
        budget);
  }

  private static <E> Verdict<E> refute(
      List<? extends Transducer<?>> transducers,
      Function<InputSearch.Input, Optional<E>> evidence,
      String doubt,
      Budget budget) {
    // Few combinations of fields are operations of C.
    Optional<E> found =
        CAlphabet.describes(transducers.get(0).alphabet())
            ? Optional.empty()
            : new SmallInputs(transducers).find(evidence, budget.renewed());
    return found.<Verdict<E>>map(Verdict.No::new).orElseGet(() -> new Verdict.Unknown<>(doubt));
  }

  static void exercise(Transducer<?> transducer, Predicate<List<Letter>> enough, Budget budget) {
    refute(List.of(transducer), input -> Optional.of(input.letters()).filter(enough), "", budget);
  }

  static <W> Usage<W> usage(Transducer<W> transducer, Budget budget) {
    List<Transition<W>> dead = new ArrayList<>();
    Set<State> entered =
        Graphs.reachable(
            transducer.starts().stream().map(start -> start.state().control()).toList(),
            (State state) -> {
              List<Transition<W>> own = LocalProofs.deadTransitions(transducer, state, budget);
              dead.addAll(own);
              return transducer.transitions(state).stream()
                  .filter(each -> !own.contains(each))
                  .map(Transition::target)
                  .toList();
            });
    return new Usage<>(
        transducer.states().stream()
            .filter(state -> !entered.contains(state) && !Transducer.isPredeclared(state.name()))
            .toList(),
        dead,
        Optional.empty());
  }
}
