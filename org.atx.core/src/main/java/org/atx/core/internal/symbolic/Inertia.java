package org.atx.core.internal.symbolic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.Machine;
import org.atx.core.internal.match.Program;
import org.atx.core.term.EventType;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;

/** Finds out which letters a run ignores, so that the runs of other keys need not be touched. */
public final class Inertia<W> {
  private record Question(State state, EventType event) {}

  private final Machine<W> machine;
  private final Map<Question, Boolean> known = new ConcurrentHashMap<>();

  private Inertia(Transducer<W> transducer) {
    this.machine = Machine.of(transducer);
  }

  public static <W> Inertia<W> of(Transducer<W> transducer) {
    return transducer.<Inertia<W>>derived(Inertia.class, Inertia::new);
  }

  /** Whether every letter of a type leaves a run in this state, with no output and no lookahead. */
  public boolean ignores(State state, EventType event) {
    return known.computeIfAbsent(new Question(state, event), this::decide);
  }

  /**
   * The state in which a run starts, if it is just one and nothing is emitted or reported there.
   */
  public Optional<State> quietStart() {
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
            .filter(event -> transducer.keying().sitesOf(event).isEmpty())
            .toList();
    return quietStart().filter(state -> keyless.stream().allMatch(event -> ignores(state, event)));
  }

  private boolean decide(Question question) {
    Transducer<W> transducer = machine.transducer();
    Universe universe =
        new Universe(transducer.alphabet(), transducer.keying(), Budget.standard(), 0);
    Place<W> place = new Place.At<>(question.state);
    Situation<Place<W>> situation = universe.start(place).situation();
    try {
      return universe
          .step(
              situation,
              Universe.letter(question.event, situation.variables()),
              (from, turn) -> stays(from, turn) ? null : from)
          .isEmpty();
    } catch (LimitExceededException e) {
      return false;
    }
  }

  private boolean stays(Place<W> place, Turn turn) {
    W empty = machine.transducer().outputs().empty();
    List<Place.Way<W>> ways = place.ways(machine, turn);
    return turn.promises().isEmpty()
        && !ways.isEmpty()
        && ways.stream()
            .allMatch(
                way ->
                    way.target().equals(Optional.of(place))
                        && way.output().equals(empty)
                        && way.arrival().equals(empty));
  }
}
