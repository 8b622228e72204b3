package org.atx.core.run;

import java.time.Instant;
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
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.embedded.Deadlines;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.match.Window;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StatePatterns;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/** The general engine: one run, which follows the semantics directly. */
final class SingleRun<W> implements Engine<W> {
  /** A {@code take} that has fired, with the values for its target. */
  private record Take<W>(Machine.Move<W> move, List<Term> arguments) {}

  /** A run in the middle of a {@code take}. */
  private record Waiting<W>(Take<W> take, Trails.Trail<W> trail) {}

  private static final Comparator<State> IN_ORDER =
      (one, other) -> {
        int order = Integer.compare(one.control().index(), other.control().index());
        return order != 0 || one.values().equals(other.values())
            ? order
            : Transition.listed(one.values()).compareTo(Transition.listed(other.values()));
      };

  private final Reports<W> reports;
  private final Transducer<W> transducer;
  private final OutputDomain<W> outputs;
  private final Window window = new Window();
  private final ValueDispatcher<W> dispatcher;
  private final Trails<W> trails;
  private final Consumer<? super W> sink;
  private final @Nullable Consumer<? super Step<W>> stepListener;

  /** By the position of their last letter. */
  private final Map<Long, Map<Take<W>, Waiting<W>>> waiting = new TreeMap<>();

  /** The active states, unless there is one {@link #alone}. */
  private Map<State, Trails.Trail<W>> active = Map.of();

  /** The only active state, while nothing is waiting and all output has been passed on. */
  private @Nullable State alone;

  private boolean stuck;
  private long startPosition;

  SingleRun(
      Reports<W> reports,
      Consumer<? super W> sink,
      @Nullable Consumer<? super Step<W>> stepListener) {
    this.reports = reports;
    this.transducer = reports.runner.transducer;
    this.outputs = transducer.outputs();
    this.dispatcher = new ValueDispatcher<>(Machine.of(transducer), window);
    this.trails = new Trails<>(outputs, sink);
    this.sink = sink;
    this.stepListener = stepListener;
  }

  /** Enters the initial states. The engine must be new or idle. */
  SingleRun<W> begin(List<Term> key, long position, Origin origin) {
    window.setKey(key);
    alone = null;
    startPosition = position;
    Successor first = new Successor(Program.END, position, origin);
    dispatcher.start(
        (state, output) -> first.arrive(null, trails.root(), outputs.empty(), state, output));
    first.commit();
    return this;
  }

  /** Goes on with a run that was idle in a state. The engine must be new or idle. */
  SingleRun<W> resume(List<Term> key, State state) {
    window.setKey(key);
    alone = state;
    return this;
  }

  /** Goes on with a run that was saved. The engine must be new or idle. */
  SingleRun<W> restore(Checkpoint.Slice<W> saved) {
    window.setKey(saved.key());
    alone = null;
    saved.letters().forEach(each -> window.add(each.letter(), each.position(), null));
    Successor restored = new Successor(Program.END, 0, Origin.NONE);
    saved.branches().forEach(restored::adopt);
    restored.install();
    return this;
  }

  Checkpoint.Slice<W> save(long number) {
    List<Trails.Trail<W>> held = new ArrayList<>(current().values());
    waitingRuns().forEach(run -> held.add(run.trail));
    Iterator<W> rests = trails.words(held).iterator();
    List<Checkpoint.Branch<W>> branches = new ArrayList<>();
    for (State state : current().keySet()) {
      branches.add(
          new Checkpoint.Branch<>(new ActiveState<>(state, Optional.empty(), rests.next()), 0));
    }
    waiting.forEach(
        (last, due) -> {
          for (Take<W> take : due.keySet()) {
            branches.add(
                new Checkpoint.Branch<>(
                    inTake(take, rests.next()), (int) (last - window.start() + 1)));
          }
        });
    List<Checkpoint.Pending> pending =
        LongStream.range(window.start(), stuck ? window.start() : window.end())
            .mapToObj(at -> new Checkpoint.Pending(window.get(at), window.positionOf(at)))
            .toList();
    return new Checkpoint.Slice<>(window.key(), number, branches, pending);
  }

  @Override
  public Checkpoint<W> checkpoint(long position, boolean finished) {
    return new Checkpoint<>(position, 1, finished, List.of(save(0)), List.of());
  }

  /** The state that is all there is to the run, if there is such a state. */
  @Nullable State idleState() {
    return window.isEmpty() ? alone : null;
  }

  /** The position in the whole input of the letter that it is at, or that has started it. */
  long position() {
    return window.isEmpty() ? startPosition : window.firstPosition();
  }

  @Override
  public boolean isStuck() {
    return stuck;
  }

  @Override
  public long pending() {
    return window.end() - window.start();
  }

  @Override
  public void push(Letter letter, long position, Origin origin) {
    window.add(letter, position, origin.equals(Origin.NONE) ? null : origin);
    while (!window.isEmpty() && !stuck && (stepAlone() || step())) {
      window.advance();
    }
  }

  /** The common case, in which one state leads to one state and there is nothing to report. */
  private boolean stepAlone() {
    List<Firing<W>> firings =
        alone == null || stepListener != null ? null : dispatcher.firings(alone);
    if (firings == null || firings.size() != 1) {
      return false;
    }
    Firing<W> firing = firings.get(0);
    Transition<W> transition = firing.move().transition();
    State target = transition.target().with(firing.arguments());
    Map<State, W> arrivals = firing.move().arrivals();
    W arrival = arrivals.size() == 1 ? arrivals.get(target.control()) : null;
    boolean quiet =
        target.control().concerns().isEmpty() || (target.equals(alone) && firing.length() == 1);
    if (arrival == null || firing.move().silenced() || !quiet || !transition.concerns().isEmpty()) {
      return false;
    }
    pass(firing.output());
    for (long i = 1; i < firing.length(); i++) {
      window.advance();
    }
    pass(dispatcher.withValues(arrival, target));
    alone = target;
    return true;
  }

  private void pass(W output) {
    if (!output.equals(outputs.empty())) {
      sink.accept(withKey(output));
    }
  }

  private W withKey(W output) {
    return transducer.keying().isKeyed() ? outputs.bind(output, key()) : output;
  }

  private Bindings key() {
    return transducer.keying().bind(window.key());
  }

  private Map<State, Trails.Trail<W>> current() {
    return alone != null ? Map.of(alone, trails.root()) : active;
  }

  private boolean step() {
    Map<State, Trails.Trail<W>> current = current();
    List<List<Firing<W>>> firings = new ArrayList<>(current.size());
    for (State state : current.keySet()) {
      List<Firing<W>> own = dispatcher.firings(state);
      if (own == null) {
        return false;
      }
      firings.add(own);
    }
    Successor next =
        new Successor(
            window.get(window.start()),
            window.firstPosition(),
            window.firstOrigin() instanceof Origin origin ? origin : Origin.NONE);
    Iterator<List<Firing<W>>> ofEach = firings.iterator();
    current.forEach((state, trail) -> next.leave(state, trail, ofEach.next()));
    next.arriveAfterTakes();
    next.commit();
    return true;
  }

  List<State> active() {
    return List.copyOf(current().keySet());
  }

  /** The earliest deadline of an active state, or {@link Deadlines#NEVER}. */
  Instant deadline() {
    return current().keySet().stream()
        .map(dispatcher::deadline)
        .reduce(Deadlines.NEVER, Deadlines::earlier);
  }

  /** Fires the earliest deadline, which the clock has passed at a letter. Other states stay. */
  void expire(Letter letter, long position, Origin origin) {
    Instant due = deadline();
    Successor next = new Successor(letter, position, origin);
    current()
        .forEach(
            (state, trail) ->
                dispatcher
                    .expired(state, due)
                    .ifPresentOrElse(
                        firing -> next.leave(state, trail, List.of(firing)),
                        () -> next.stay(state, trail)));
    next.commit();
  }

  private ActiveState<W> inTake(Take<W> take, W output) {
    Transition<W> transition = take.move.transition();
    return new ActiveState<>(
        transition.source().with(take.arguments), Optional.of(transition), output);
  }

  @Override
  public List<ActiveState<W>> states() {
    Map<Machine.Taking, List<Waiting<W>>> hidden = new LinkedHashMap<>();
    waitingRuns()
        .forEach(
            run ->
                hidden.computeIfAbsent(run.take.move.taking(), key -> new ArrayList<>()).add(run));
    List<Trails.Trail<W>> held = new ArrayList<>(current().values());
    hidden.values().forEach(group -> group.forEach(run -> held.add(run.trail)));
    Iterator<W> rests = trails.words(held).iterator();
    List<ActiveState<W>> states = new ArrayList<>();
    for (State state : current().keySet()) {
      states.add(new ActiveState<>(state, Optional.empty(), rests.next()));
    }
    for (List<Waiting<W>> group : hidden.values()) {

      W rest = outputs.joinAll(group.stream().map(run -> rests.next()).toList());
      states.add(inTake(group.get(0).take, rest));
    }
    return states;
  }

  private Stream<Waiting<W>> waitingRuns() {
    return waiting.values().stream().flatMap(runs -> runs.values().stream());
  }

  /** The transducer state after one step, while it is put together. */
  private final class Successor {
    private final Optional<Letter> letter;
    private final long position;
    private final Origin origin;
    private final Map<State, Trails.Trail<W>> before = current();
    private final Map<State, Trails.Trail<W>> states = new TreeMap<>(IN_ORDER);
    private final List<Step.Fired<W>> fired = new ArrayList<>();

    /** The trails to let go of. A state that is alone holds none. */
    private final List<Trails.Trail<W>> superseded = new ArrayList<>(active.values());

    Successor(Letter letter, long position, Origin origin) {
      this.letter = letter.equals(Program.END) ? Optional.empty() : Optional.of(letter);
      this.position = position;
      this.origin = origin;
    }

    void stay(State state, Trails.Trail<W> trail) {
      states.put(state, joined(states.get(state), trail));
    }

    void leave(State state, Trails.Trail<W> trail, List<Firing<W>> firings) {
      if (firings.isEmpty() && letter.isEmpty()) {
        stay(state, trail);
      }
      for (Firing<W> firing : firings) {
        Machine.Move<W> move = firing.move();
        report(move.transition().concerns(), state.control(), move.transition());
        if (move.silenced()) {
          continue;
        }
        W output = withKey(firing.output());
        if (firing.length() == 1) {
          arrive(new Take<>(move, firing.arguments()), trail, output);
        } else {
          await(
              new Take<>(move, firing.arguments()), firing.length(), trails.append(trail, output));
          fired.add(new Step.Fired<>(Optional.of(move.transition()), Optional.empty(), output));
        }
      }
    }

    private void await(Take<W> take, long letters, Trails.Trail<W> trail) {
      Map<Take<W>, Waiting<W>> due =
          waiting.computeIfAbsent(window.start() + letters - 1, key -> new LinkedHashMap<>());
      Waiting<W> earlier = due.get(take);
      due.put(take, new Waiting<>(take, joined(earlier == null ? null : earlier.trail, trail)));
    }

    void adopt(Checkpoint.Branch<W> branch) {
      State state = branch.active().state();
      Trails.Trail<W> trail = trails.append(trails.root(), branch.active().output());
      if (branch.active().taking().isEmpty()) {
        stay(state, trail);
        return;
      }
      Machine.Move<W> take =
          Machine.of(transducer).table(state.control()).moves().stream()
              .filter(move -> move.transition().equals(branch.active().taking().get()))
              .findFirst()
              .filter(move -> branch.lettersLeft() > 0 && branch.lettersLeft() <= pending())
              .orElseThrow(
                  () -> new IllegalArgumentException("state " + state + " has no such take"));
      await(new Take<>(take, state.values()), branch.lettersLeft(), trail);
    }

    void arriveAfterTakes() {
      for (Waiting<W> run :
          Objects.requireNonNullElse(
                  waiting.remove(window.start()), Map.<Transition<W>, Waiting<W>>of())
              .values()) {
        arrive(run.take, run.trail, outputs.empty());
        superseded.add(run.trail);
      }
    }

    private void arrive(Take<W> way, Trails.Trail<W> trail, W output) {
      dispatcher.enter(
          way.move,
          way.arguments,
          (state, last) -> arrive(way.move.transition(), trail, output, state, last));
    }

    void arrive(
        @Nullable Transition<W> transition,
        Trails.Trail<W> trail,
        W output,
        State state,
        W arrival) {
      if (!state.control().concerns().isEmpty()
          && !before.containsKey(state)
          && !states.containsKey(state)) {
        report(state.control().concerns(), state.control(), transition);
      }
      W last = withKey(arrival);
      stay(state, trails.append(trails.append(trail, output), last));
      if (stepListener != null) {
        fired.add(
            new Step.Fired<>(
                Optional.ofNullable(transition),
                Optional.of(state.control()),
                outputs.concat(output, last)));
      }
    }

    private void report(List<String> concerns, State state, @Nullable Transition<W> transition) {
      for (String concern : concerns) {
        reports.concern(
            new ConcernReport(
                concern, position, state, letter, Optional.ofNullable(transition), key(), origin));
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

    /** Makes this the run's transducer state. */
    void install() {
      superseded.forEach(trails::release);
      stuck = states.isEmpty() && waiting.isEmpty();
      if (states.size() == 1 && waiting.isEmpty()) {
        alone = states.keySet().iterator().next();
        active = Map.of();
        trails.settleAt(states.values().iterator().next());
        trails.release(trails.root());
      } else {
        alone = null;
        active = states;
        trails.settle();
      }
    }

    /** Installs it, and tells of the step. */
    void commit() {
      install();
      if (stepListener != null && !reports.muted) {
        List<Transition<W>> taking =
            waitingRuns().map(run -> run.take.move.transition()).distinct().toList();
        stepListener.accept(
            new Step<>(position, letter, fired, List.copyOf(states.keySet()), taking, key()));
      }
      if (stuck) {
        reports.stuck(new Stuck(position, letter, control(before), expected(), key(), origin));
      }
    }

    private List<State> control(Map<State, ?> bound) {
      return bound.keySet().stream().map(State::control).distinct().toList();
    }

    private List<Word> expected() {
      return control(before).stream()
          .flatMap(state -> Machine.of(transducer).table(state).moves().stream())
          .filter(move -> !move.silenced() && !move.arrivals().isEmpty())
          .flatMap(
              move ->
                  before.keySet().stream()
                      .filter(bound -> bound.control().equals(move.transition().source()))
                      .map(
                          bound ->
                              StatePatterns.withValues(
                                  move.transition().trigger().pattern(), bound)))
          .filter(pattern -> !pattern.equals(Word.NONE))
          .distinct()
          .toList();
    }
  }
}
