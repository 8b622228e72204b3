package org.atx.core.internal.prover;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.prover.determinism.Determinism;
import org.atx.core.internal.prover.usage.UsageSearch;
import org.atx.core.internal.util.Graphs;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.LocalView;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StatePatterns;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;

/**
 * Proofs about transducers with parameters or deadlines. They look at one state at a time, in its
 * {@link LocalView}, and so hold whatever its values are.
 */
public final class LocalProofs {
  private LocalProofs() {}

  /**
   * Whether it is proved that no step leads from one bound state to two.
   *
   * @param oneOutput whether transitions that fire together must also emit and report the same
   */
  public static <W> boolean isDeterministic(
      Transducer<W> transducer, Set<State> tolerated, boolean oneOutput, Budget budget) {
    if (transducer.starts().size() > 1
        || !hasOneRest(transducer, transducer.starts().get(0).state().control())) {
      return false;
    }
    for (State state : transducer.states()) {
      if (tolerated.contains(state)) {
        continue;
      }
      Transducer<W> view = LocalView.of(transducer, state, oneOutput).transducer();
      Determinism question = new Determinism(view, Set.of(), oneOutput, input -> true);
      if (!transducer.transitions(state).stream()
              .allMatch(each -> each.isEpsilon() || hasOneRest(transducer, each.target()))
          || !(looksBehind(view)
              ? question.holdsSyntactically()
              : Prover.decide(question, budget).isProved())) {
        return false;
      }
    }
    return true;
  }

  /** A search starts with no text behind it, which is not so in the middle of a run. */
  private static boolean looksBehind(Transducer<?> view) {
    return view.transitions().stream()
        .map(Transition::trigger)
        .flatMap(trigger -> Stream.concat(Stream.of(trigger.pattern()), trigger.unless().stream()))
        .anyMatch(pattern -> !StatePatterns.lookbehinds(pattern).isEmpty());
  }

  /** Two paths of epsilon moves to one state may bring different values. */
  private static <W> boolean hasOneRest(Transducer<W> transducer, State entered) {
    Function<State, List<State>> targets =
        state ->
            transducer.transitions(state).stream()
                .filter(Transition::isEpsilon)
                .map(Transition::target)
                .toList();
    return Closure.regular(transducer).of(entered).size() <= 1
        && (!transducer.hasParameters()
            || Graphs.reachable(List.of(entered), targets).stream()
                .allMatch(state -> targets.apply(state).size() <= 1));
  }

  /** The written transitions of a state that are proved to fire for no values. */
  public static <W> List<Transition<W>> deadTransitions(
      Transducer<W> transducer, State state, Budget budget) {
    LocalView<W> view = LocalView.of(transducer, state, false);
    if (looksBehind(view.transducer())) {
      return List.of();
    }
    UsageSearch<W> search = new UsageSearch<>(view.transducer());
    Prover.decide(search, budget);
    return search.deadTransitions().stream()
        .map(dead -> Objects.requireNonNull(view.originals().get(dead)))
        .toList();
  }

  /** Whether two transducers are written alike, up to the names of their states. */
  public static <W> boolean areAlike(Transducer<W> left, Transducer<W> right) {
    return left.keying().equals(right.keying()) && parts(left).equals(parts(right));
  }

  private static <W> List<Object> parts(Transducer<W> transducer) {
    List<Object> parts = new ArrayList<>();
    transducer
        .starts()
        .forEach(
            start ->
                parts.add(
                    List.of(start.state().control().index(), start.output(), start.arguments())));
    for (State state : transducer.states()) {
      parts.add(
          List.of(
              state.parameters(),
              state.isAccepting(),
              state.concerns(),
              transducer.entryOutput(state)));
      for (Transition<W> move : transducer.transitions(state)) {
        parts.add(
            List.of(
                move.trigger(),
                move.deadline(),
                move.output(),
                move.lastOutput(),
                move.concerns(),
                move.target().index(),
                move.arguments()));
      }
    }
    return parts;
  }
}
