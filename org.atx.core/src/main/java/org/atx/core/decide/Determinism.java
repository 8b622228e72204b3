package org.atx.core.decide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.Horizon;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.run.ActiveState;
import org.atx.core.run.Runner;
import org.atx.core.run.Step;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/** Follows the one active state of a transducer until there are two. */
final class Determinism<W> {
  private record Following<W>(
      Machine<W> machine, Set<State> tolerated, boolean oneOutput, Configuration<W> configuration)
      implements Search.Subject {

    @Override
    public Search.@Nullable Subject next(Turn turn) {
      Configuration.Advance<W> advance = configuration.advance(machine, turn);
      Configuration<W> next = advance.next();
      List<Machine.Move<W>> fired =
          advance.links().stream().flatMap(link -> link.way().fired().stream()).toList();
      if (next.views().size() > 1
          || (oneOutput && !fired.stream().allMatch(move -> emitAlike(move, fired.get(0))))) {
        return tolerated.contains(configuration.places().get(0).state())
            ? null
            : Search.Suspect.ONLY;
      }
      return next.places().isEmpty() ? null : new Following<>(machine, tolerated, oneOutput, next);
    }

    @Override
    public Search.Subject map(UnaryOperator<Term> image) {
      return new Following<>(machine, tolerated, oneOutput, configuration.map(image));
    }
  }

  private final Transducer<W> transducer;
  private final Machine<W> machine;

  Determinism(Transducer<W> transducer) {
    this.transducer = transducer;
    this.machine = Machine.of(transducer);
  }

  Verdict<Nondeterminism<W>> decide(Set<State> tolerated, Budget budget) {
    return decide(tolerated, false, budget);
  }

  /** Only its yes means something. */
  Verdict<Nondeterminism<W>> decideFunction(Budget budget) {
    return transducer.hasPlainOutputs()
        ? decide(Set.of(), true, budget)
        : new Verdict.Unknown<>("an output is not plain");
  }

  /** Whether it is deterministic with plain outputs, and yet not proved to be a function. */
  boolean offersChoice(Budget budget) {
    return transducer.hasPlainOutputs()
        && decide(Set.of(), budget).isYes()
        && !decideFunction(budget).isYes();
  }

  private Verdict<Nondeterminism<W>> decide(
      Set<State> tolerated, boolean oneOutput, Budget budget) {
    Configuration<W> initial = Configuration.initial(transducer);
    if (initial.places().size() <= 1
        && transducer.states().stream()
            .allMatch(state -> isPlainlyDeterministic(state, oneOutput))) {
      return new Verdict.Yes<>();
    }
    Search.Subject start =
        initial.places().size() > 1
            ? Search.Suspect.ONLY
            : new Following<>(machine, tolerated, oneOutput, initial);
    Attempts attempts = Attempts.about(transducer, budget);
    if (Obstacles.carriesValuesAhead(transducer)
        && (attempts.proves(Horizon.NONE, own -> start)
            || attempts.proves(Horizon.RECENT, own -> start))) {
      return new Verdict.Yes<>();
    }
    return Obstacles.explained(attempts.search(own -> start, this::confirm), transducer);
  }

  /** Whether the way a state is written shows it, which spares most transducers the search. */
  private boolean isPlainlyDeterministic(State state, boolean oneOutput) {
    List<Machine.Move<W>> moves = machine.table(state).moves();
    for (int i = 0; i < moves.size(); i++) {
      if (moves.get(i).arrivals().size() > 1) {
        return false;
      }
      for (int j = 0; j < i; j++) {
        if (!agree(moves.get(i), moves.get(j), oneOutput)) {
          return false;
        }
      }
    }
    return true;
  }

  private static <W> boolean agree(Machine.Move<W> one, Machine.Move<W> other, boolean oneOutput) {
    if (one.unless().get(other.pattern()) || other.unless().get(one.pattern())) {
      return true;
    }
    if (one.program().pattern() instanceof Word.Literal a
        && other.program().pattern() instanceof Word.Literal b) {
      int common = Math.min(a.letters().size(), b.letters().size());
      if (!a.letters().subList(0, common).equals(b.letters().subList(0, common))) {
        return true;
      }
    }
    return !one.transition().isTake()
        && !other.transition().isTake()
        && one.arrivals().keySet().equals(other.arrivals().keySet())
        && (!oneOutput || emitAlike(one, other));
  }

  private static <W> boolean emitAlike(Machine.Move<W> one, Machine.Move<W> other) {
    return one.equals(other)
        || (!one.bindsAhead()
            && one.transition().output().equals(other.transition().output())
            && one.arrivals().equals(other.arrivals()));
  }

  private Optional<Nondeterminism<W>> confirm(Search.Input input) {
    List<Step<W>> steps = new ArrayList<>();
    List<List<ActiveState<W>>> trace =
        Runner.of(transducer).onStep(steps::add).trace(input.key(), input.letters());
    return IntStream.range(0, trace.size())
        .filter(position -> trace.get(position).size() > 1)
        .mapToObj(
            position ->
                describe(input.letters(), trace.get(position).subList(0, 2), steps.get(position)))
        .findFirst();
  }

  private Nondeterminism<W> describe(
      List<Letter> input, List<ActiveState<W>> states, Step<W> step) {
    List<Transition<W>> fired =
        states.stream().flatMap(state -> entering(state, step).stream()).distinct().toList();
    if (fired.size() < 2) {
      List<State> entered =
          fired.isEmpty()
              ? transducer.starts().stream().map(Transducer.Start::state).distinct().toList()
              : List.of(fired.get(0).target());
      fired = entered.size() == 1 ? fork(entered.get(0)) : List.of();
    }
    return new Nondeterminism<>(input, (int) step.position(), states, fired);
  }

  private Optional<Transition<W>> entering(ActiveState<W> state, Step<W> step) {
    return state
        .taking()
        .or(
            () ->
                step.fired().stream()
                    .filter(fired -> fired.reached().equals(Optional.of(state.state())))
                    .findFirst()
                    .flatMap(Step.Fired::transition));
  }

  /** Where the epsilon moves from a state first offer a choice. */
  private List<Transition<W>> fork(State entered) {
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
