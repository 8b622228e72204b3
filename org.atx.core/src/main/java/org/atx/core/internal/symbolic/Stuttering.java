package org.atx.core.internal.symbolic;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.Program;
import org.atx.core.term.EventType;
import org.atx.core.term.Terms;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StatePatterns;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Patterns;

/** Finds out which letters a run ignores, so that the runs of other keys need not be touched. */
public final class Stuttering<W> {
  private record Question(State state, EventType event) {}

  private final Machine<W> machine;
  private final Map<Question, Optional<State>> known = new ConcurrentHashMap<>();

  private Stuttering(Transducer<W> transducer) {
    this.machine = Machine.of(transducer);
  }

  public static <W> Stuttering<W> of(Transducer<W> transducer) {
    return transducer.<Stuttering<W>>derived(Stuttering.class, Stuttering::new);
  }

  /** Whether every letter of a type leaves a run in this state, with no output and no lookahead. */
  public boolean ignores(State state, EventType event) {
    return quietTarget(state, event).equals(Optional.of(state));
  }

  /**
   * The one state to which every letter of a type takes a run, if it does so with nothing to emit
   * or report.
   */
  public Optional<State> quietTarget(State state, EventType event) {
    return known.computeIfAbsent(new Question(state, event), this::decide);
  }

  /**
   * The state in which a run starts, if it is just one and nothing is emitted or reported there.
   */
  public Optional<State> quietStart() {
    List<Transducer.Start<W>> starts = machine.transducer().starts();
    State first = starts.get(0).state().control();
    boolean fixed =
        starts.size() == 1
            && starts.get(0).arguments().stream()
                .allMatch(argument -> Terms.parameters(argument).isEmpty())
            && machine.transducer().transitions(first).stream().noneMatch(Transition::isEpsilon);
    if (machine.transducer().hasParameters() && !fixed) {
      return Optional.empty();
    }
    Map<State, W> initial = Closure.regular(machine.transducer()).initial();
    boolean quiet =
        initial.size() == 1 && initial.containsValue(machine.transducer().outputs().empty());
    return initial.keySet().stream()
        .filter(state -> quiet && state.concerns().isEmpty())
        .findFirst();
  }

  /**
   * The state in which a run cannot be told from one that has not started, if there is such a
   * state.
   */
  public Optional<State> restingState() {
    Transducer<W> transducer = machine.transducer();
    List<EventType> keyless =
        Stream.concat(transducer.alphabet().types().stream(), Stream.of(Program.END.type()))
            .filter(event -> transducer.keying().mayLackKey(event))
            .toList();
    return quietStart()
        .filter(state -> machine.deadlines(state).isEmpty())
        .filter(state -> keyless.stream().allMatch(event -> ignores(state, event)));
  }

  private Optional<State> decide(Question question) {
    Transducer<W> transducer = machine.transducer();
    if (transducer.extension().isPresent()) {
      return Optional.of(question.state).filter(state -> ignoresAsWritten(state, question.event));
    }
    SearchContext context =
        new SearchContext(transducer.alphabet(), transducer.keying(), Budget.standard());
    SearchState<RunLocation<W>> searchState =
        context.<RunLocation<W>>start(new RunLocation.At<>(question.state)).searchState();
    Set<Optional<State>> targets = new HashSet<>();
    try {
      context.<RunLocation<W>, RunLocation<W>>step(
          searchState,
          SearchContext.letter(question.event, searchState.variables()),
          (from, branch) -> {
            List<RunLocation.Way<W>> ways = from.ways(machine, branch);
            if (ways.isEmpty() || !branch.obligations().isEmpty()) {
              targets.add(Optional.empty());
            }
            ways.forEach(way -> targets.add(quietTarget(from, way)));
            if (targets.size() > 1 || targets.contains(Optional.<State>empty())) {
              // The cases that remain can be many, and none can change the answer.
              throw new LimitExceededException("not all letters lead quietly to one state");
            }
            return null;
          });
    } catch (LimitExceededException e) {
      return Optional.empty();
    }
    return targets.size() == 1 ? targets.iterator().next() : Optional.empty();
  }

  /**
   * A search knows nothing of values and of concerns on transitions, so this only reads the state.
   */
  private boolean ignoresAsWritten(State state, EventType event) {
    Transducer<W> transducer = machine.transducer();
    Optional<EventType> type = Optional.of(event).filter(own -> !own.equals(Program.END.type()));
    return (type.isEmpty() || StatePatterns.isTotal(transducer, state))
        && transducer.transitions(state).stream()
            .filter(
                transition ->
                    !transition.isEpsilon()
                        && StatePatterns.mayStartWith(transition.trigger().pattern(), type))
            .allMatch(
                transition ->
                    StatePatterns.isIdle(transducer, transition)
                        && Patterns.isOneLetter(transition.trigger().pattern()));
  }

  private Optional<State> quietTarget(RunLocation<W> from, RunLocation.Way<W> way) {
    W empty = machine.transducer().outputs().empty();
    return way.target()
        .filter(
            target ->
                target instanceof RunLocation.At
                    && way.output().equals(empty)
                    && way.arrival().equals(empty))
        .filter(target -> target.equals(from) || target.state().concerns().isEmpty())
        .map(RunLocation::state);
  }
}
