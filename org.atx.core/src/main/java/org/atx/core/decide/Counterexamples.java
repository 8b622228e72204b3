package org.atx.core.decide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.prover.comparison.ComparisonKind;
import org.atx.core.internal.prover.comparison.Observation;
import org.atx.core.internal.prover.comparison.TransducerPair;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.run.ActiveState;
import org.atx.core.run.ConcernReport;
import org.atx.core.run.Runner;
import org.atx.core.run.Step;
import org.atx.core.term.Letter;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;

/** Runs transducers on an input that a search suspects, and says what is seen to go wrong. */
final class Counterexamples {
  private Counterexamples() {}

  /** The first position at which the relation of a pair fails. */
  static <W> Optional<Difference<W>> difference(
      TransducerPair<W> pair, InputSearch.Input input, Budget budget) {
    return difference(
        pair.transducers().get(0), pair.relation, pair.transducers().get(1), input, budget);
  }

  /**
   * The same for two transducers over the same letters. A transition's concern is active as it
   * fires.
   */
  static <W> Optional<Difference<W>> difference(
      Transducer<W> left,
      ComparisonKind relation,
      Transducer<W> right,
      InputSearch.Input input,
      Budget budget) {
    OutputDomain<W> outputs = left.outputs().within(budget.renewed());
    List<ConcernReport> ourReports = new ArrayList<>();
    List<ConcernReport> theirReports = new ArrayList<>();
    List<List<ActiveState<W>>> ours =
        Runner.of(left).onConcern(ourReports::add).trace(input.key(), input.letters());
    List<List<ActiveState<W>>> theirs =
        Runner.of(right).onConcern(theirReports::add).trace(input.key(), input.letters());
    int first = relation == ComparisonKind.SAME_RESULT ? ours.size() - 1 : 0;
    for (int at = first; at < ours.size(); at++) {
      Optional<Difference.Aspect> aspect =
          observe(ours.get(at), ourReports, at)
              .against(
                  observe(theirs.get(at), theirReports, at),
                  relation,
                  outputs::lessOrEqual,
                  outputs::join)
              .map(part -> Difference.Aspect.valueOf(part.name()));
      if (aspect.isPresent()) {
        return Optional.of(
            new Difference<>(input.letters(), at, aspect.get(), ours.get(at), theirs.get(at)));
      }
    }
    return Optional.empty();
  }

  private static <W> Observation<W> observe(
      List<ActiveState<W>> states, List<ConcernReport> reports, int position) {
    Stream<String> fired =
        reports.stream()
            .filter(report -> report.position() == position)
            .filter(
                report ->
                    report.transition().stream()
                        .anyMatch(by -> by.concerns().contains(report.concern())))
            .map(ConcernReport::concern);
    List<ActiveState<W>> accepting = states.stream().filter(ActiveState::isAccepting).toList();
    return new Observation<>(
        states.stream().map(ActiveState::output).toList(),
        accepting.stream().map(ActiveState::output).toList(),
        Stream.concat(fired, accepting.stream().flatMap(state -> state.state().concerns().stream()))
            .collect(Collectors.toSet()));
  }

  /** The first two states that an input makes active at once, and where their runs part. */
  static <W> Optional<Nondeterminism<W>> nondeterminism(
      Transducer<W> transducer, InputSearch.Input input) {
    List<Step<W>> steps = new ArrayList<>();
    List<List<ActiveState<W>>> trace =
        Runner.of(transducer).onStep(steps::add).trace(input.key(), input.letters());
    return IntStream.range(0, trace.size())
        .filter(position -> trace.get(position).size() > 1)
        .mapToObj(
            position ->
                describe(
                    transducer,
                    input.letters(),
                    trace.get(position).subList(0, 2),
                    steps.stream()
                        .filter(
                            step ->
                                step.position() == position
                                    && step.active().size() + step.taking().size() > 1)
                        .findFirst()
                        .orElse(steps.get(position))))
        .findFirst();
  }

  private static <W> Nondeterminism<W> describe(
      Transducer<W> transducer, List<Letter> input, List<ActiveState<W>> states, Step<W> step) {
    List<Transition<W>> fired =
        !states.get(0).state().equals(states.get(1).state())
                && states.get(0).state().control().equals(states.get(1).state().control())
            ? step.fired().stream()
                .flatMap(way -> way.transition().stream())
                .distinct()
                .limit(2)
                .toList()
            : states.stream().flatMap(state -> entering(state, step).stream()).distinct().toList();
    if (fired.size() < 2) {
      List<State> entered =
          fired.isEmpty()
              ? transducer.starts().stream()
                  .map(start -> start.state().control())
                  .distinct()
                  .toList()
              : List.of(fired.get(0).target());
      fired = entered.size() == 1 ? fork(transducer, entered.get(0)) : List.of();
    }
    return new Nondeterminism<>(input, (int) step.position(), states, fired);
  }

  private static <W> Optional<Transition<W>> entering(ActiveState<W> state, Step<W> step) {
    return state
        .taking()
        .or(
            () ->
                step.fired().stream()
                    .filter(fired -> fired.reached().equals(Optional.of(state.state().control())))
                    .findFirst()
                    .flatMap(Step.Fired::transition));
  }

  /** Where the epsilon moves from a state first offer a choice. */
  private static <W> List<Transition<W>> fork(Transducer<W> transducer, State entered) {
    for (State state : EpsilonLoops.reach(transducer, entered)) {
      List<Transition<W>> choices = new ArrayList<>(transducer.transitions(state));
      choices.sort(Comparator.comparing(transition -> !transition.isEpsilon()));
      if (!choices.isEmpty()
          && choices.get(0).isEpsilon()
          && (choices.size() > 1 || state.isAccepting())) {
        return choices.subList(0, Math.min(2, choices.size()));
      }
    }
    return List.of();
  }
}
