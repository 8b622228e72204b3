package org.atx.core.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.Machine;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.match.Window;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/**
 * A run in progress. A letter is consumed as soon as its lookahead has arrived, and each step takes
 * time that does not depend on how long the input or the output is.
 *
 * @param <W> the output words
 */
public final class Run<W> {
  /** A run in the middle of a {@code take}. */
  private record Waiting<W>(Machine.Move<W> move, Trails.Trail<W> trail) {}

  private final Runner<W> runner;
  private final OutputDomain<W> outputs;
  private final Window window = new Window();
  private final Dispatcher<W> dispatcher;
  private final Collector<W> kept;
  private final Consumer<? super W> sink;
  private final Trails<W> trails;
  private final List<ConcernReport> concerns = new ArrayList<>();
  private final @Nullable List<List<ActiveState<W>>> trace;

  /** By the position of their last letter. */
  private final Map<Long, Map<Transition<W>, Waiting<W>>> waiting = new TreeMap<>();

  private Map<State, Trails.Trail<W>> active = Map.of();
  private @Nullable Stuck stuck;
  private boolean finished;

  /** The only active state, while nothing is waiting and all output has been passed on. */
  private @Nullable State alone;

  Run(Runner<W> runner, @Nullable List<List<ActiveState<W>>> trace) {
    this.runner = runner;
    this.trace = trace;
    this.outputs = runner.transducer.outputs();
    this.dispatcher = new Dispatcher<>(Machine.of(runner.transducer), window);
    this.kept = new Collector<>(outputs);
    this.sink = runner.sink != null ? runner.sink : kept::add;
    this.trails = new Trails<>(outputs, sink);
    Successor first = new Successor(0, Program.END);
    first.arrive(
        null, trails.root(), outputs.empty(), Closure.regular(runner.transducer).initial());
    first.commit();
  }

  /**
   * Feeds the next letter. A stuck run ignores it.
   *
   * @throws IllegalArgumentException if it is not a concrete letter of the transducer's alphabet
   * @throws IllegalStateException if the run is finished
   */
  public void feed(Letter letter) {
    push(checked(letter, runner.transducer));
  }

  static Letter checked(Letter letter, Transducer<?> transducer) {
    if (!letter.isConcrete() || !transducer.alphabet().types().contains(letter.type())) {
      throw new IllegalArgumentException(
          letter + " is not a letter that " + transducer.name() + " reads");
    }
    return letter;
  }

  /** Ends the input. */
  public RunResult<W> finish() {
    push(Program.END);
    finished = true;
    return new RunResult<>(outputs, states(), concerns, Optional.ofNullable(stuck));
  }

  /** Whether no state is active, so that further letters change nothing. */
  public boolean isStuck() {
    return stuck != null;
  }

  /** How many letters have been consumed. Those fed since then wait for their lookahead. */
  public long position() {
    return finished && stuck == null ? window.start() - 1 : window.start();
  }

  private void push(Letter letter) {
    if (finished) {
      throw new IllegalStateException("the run is finished");
    }
    if (stuck == null) {
      window.add(letter);
      while (!window.isEmpty() && stuck == null && (stepAlone() || step())) {
        window.advance();
      }
    }
  }

  /** The common case, in which one state leads to one state and there is nothing to report. */
  private boolean stepAlone() {
    List<Firing<W>> firings = alone == null ? null : dispatcher.firings(alone);
    if (firings == null || firings.size() != 1) {
      return false;
    }
    Firing<W> firing = firings.get(0);
    State target = firing.move().transition().target();
    Map<State, W> arrivals = firing.move().arrivals();
    W arrival = arrivals.size() == 1 ? arrivals.get(target) : null;
    if (arrival == null
        || firing.move().silenced()
        || !(target.concerns().isEmpty() || (target.equals(alone) && firing.length() == 1))) {
      return false;
    }
    pass(firing.output());
    pass(arrival);
    for (long i = 1; i < firing.length(); i++) {
      window.advance();
    }
    if (!target.equals(alone)) {
      alone = target;
      active = Map.of(target, trails.root());
    }
    return true;
  }

  private void pass(W output) {
    if (!output.equals(outputs.empty())) {
      sink.accept(output);
    }
  }

  private boolean step() {
    List<List<Firing<W>>> firings = new ArrayList<>(active.size());
    for (State state : active.keySet()) {
      List<Firing<W>> own = dispatcher.firings(state);
      if (own == null) {
        return false;
      }
      firings.add(own);
    }
    Successor next = new Successor(window.start() + 1, window.get(window.start()));
    Iterator<List<Firing<W>>> ofEach = firings.iterator();
    active.forEach((state, trail) -> next.leave(state, trail, ofEach.next()));
    next.commit();
    return true;
  }

  private List<ActiveState<W>> states() {
    Map<Machine.Taking, List<Waiting<W>>> hidden = new LinkedHashMap<>();
    waitingRuns()
        .forEach(
            run -> hidden.computeIfAbsent(run.move.taking(), key -> new ArrayList<>()).add(run));
    List<Trails.Trail<W>> held = new ArrayList<>(active.values());
    hidden.values().forEach(group -> group.forEach(run -> held.add(run.trail)));
    Iterator<W> rests = trails.words(held).iterator();
    W common = kept.word();
    List<ActiveState<W>> states = new ArrayList<>();
    for (State state : active.keySet()) {
      states.add(new ActiveState<>(state, Optional.empty(), outputs.concat(common, rests.next())));
    }
    for (List<Waiting<W>> group : hidden.values()) {
      Transition<W> take = group.get(0).move.transition();
      W rest = outputs.joinAll(group.stream().map(run -> rests.next()).toList());
      states.add(new ActiveState<>(take.source(), Optional.of(take), outputs.concat(common, rest)));
    }
    return states;
  }

  private Stream<Waiting<W>> waitingRuns() {
    return waiting.values().stream().flatMap(runs -> runs.values().stream());
  }

  /** The transducer state after one step, while it is put together. */
  private final class Successor {
    private final long position;
    private final Letter letter;
    private final Map<State, Trails.Trail<W>> states =
        new TreeMap<>(Comparator.comparingInt(State::index));
    private final List<Step.Fired<W>> fired = new ArrayList<>();
    private final List<Trails.Trail<W>> superseded = new ArrayList<>(active.values());

    Successor(long position, Letter letter) {
      this.position = position;
      this.letter = letter;
    }

    void leave(State state, Trails.Trail<W> trail, List<Firing<W>> firings) {
      if (firings.isEmpty() && letter.equals(Program.END)) {
        states.put(state, joined(states.get(state), trail));
      }
      for (Firing<W> firing : firings) {
        Machine.Move<W> move = firing.move();
        if (move.silenced()) {
          continue;
        }
        if (firing.length() == 1) {
          arrive(move.transition(), trail, firing.output(), move.arrivals());
        } else {
          Map<Transition<W>, Waiting<W>> due =
              waiting.computeIfAbsent(position + firing.length() - 1, key -> new LinkedHashMap<>());
          Waiting<W> earlier = due.get(move.transition());
          Trails.Trail<W> longer = trails.append(trail, firing.output());
          due.put(
              move.transition(),
              new Waiting<>(move, joined(earlier == null ? null : earlier.trail, longer)));
          fired.add(
              new Step.Fired<>(Optional.of(move.transition()), Optional.empty(), firing.output()));
        }
      }
    }

    void arrive(
        @Nullable Transition<W> transition,
        Trails.Trail<W> trail,
        W output,
        Map<State, W> arrivals) {
      for (Map.Entry<State, W> arrival : arrivals.entrySet()) {
        State state = arrival.getKey();
        if (!active.containsKey(state) && !states.containsKey(state)) {
          state.concerns().forEach(concern -> report(concern, state, transition));
        }
        Trails.Trail<W> longer = trails.append(trails.append(trail, output), arrival.getValue());
        states.put(state, joined(states.get(state), longer));
        if (runner.stepListener != null) {
          W emitted = outputs.concat(output, arrival.getValue());
          fired.add(new Step.Fired<>(Optional.ofNullable(transition), Optional.of(state), emitted));
        }
      }
    }

    /** Joins, and moves the hold of the old trail to the result. */
    private Trails.Trail<W> joined(Trails.@Nullable Trail<W> old, Trails.Trail<W> added) {
      Trails.Trail<W> result = old == null ? added : trails.join(old, added);
      trails.hold(result);
      if (old != null) {
        superseded.add(old);
      }
      return result;
    }

    private void report(String concern, State state, @Nullable Transition<W> transition) {
      ConcernReport report =
          new ConcernReport(concern, position, state, consumed(), Optional.ofNullable(transition));
      if (runner.concernListener != null) {
        runner.concernListener.accept(report);
      } else {
        concerns.add(report);
      }
    }

    private Optional<Letter> consumed() {
      return letter.equals(Program.END) ? Optional.empty() : Optional.of(letter);
    }

    void commit() {
      Map<Transition<W>, Waiting<W>> due = waiting.remove(position);
      if (due != null) {
        for (Waiting<W> run : due.values()) {
          arrive(run.move.transition(), run.trail, outputs.empty(), run.move.arrivals());
          superseded.add(run.trail);
        }
      }
      superseded.forEach(trails::release);
      if (states.isEmpty() && waiting.isEmpty()) {
        stuck = new Stuck(position, consumed(), List.copyOf(active.keySet()), expected());
      }
      active = states;
      settle();
      if (runner.stepListener != null) {
        List<Transition<W>> taking =
            waitingRuns().map(run -> run.move.transition()).distinct().toList();
        runner.stepListener.accept(
            new Step<>(position, consumed(), fired, List.copyOf(states.keySet()), taking));
      }
      if (trace != null) {
        trace.add(states());
      }
    }

    private void settle() {
      alone = null;
      if (states.size() == 1 && waiting.isEmpty()) {
        State only = states.keySet().iterator().next();
        trails.settleAt(Objects.requireNonNull(states.get(only)));
        alone = runner.stepListener == null && trace == null ? only : null;
      } else {
        trails.settle();
      }
    }

    private List<Word> expected() {
      return active.keySet().stream()
          .flatMap(state -> Machine.of(runner.transducer).table(state).moves().stream())
          .filter(move -> !move.silenced() && !move.arrivals().isEmpty())
          .map(move -> move.transition().trigger().pattern())
          .distinct()
          .toList();
    }
  }
}
