package org.atx.core.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.atx.core.internal.embedded.InputOrder;
import org.atx.core.internal.embedded.KeyTable;
import org.atx.core.internal.embedded.RunEntry;
import org.atx.core.internal.embedded.terms.PlainValues;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.symbolic.Stuttering;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Value;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.jspecify.annotations.Nullable;

/**
 * One run for each key.
 *
 * <p>Most runs are in one state with nothing pending, and are stored as just that state; one engine
 * steps them all in turn. Such runs are chained by state, so a letter without a key touches only
 * those that react to it. A run that cannot be told from a fresh one is forgotten.
 */
final class KeyedRuns<W> implements Engine<W> {
  /** The run of one key: idle in a state, busy in an engine of its own, or with neither, stuck. */
  private static final class Slot<W> extends RunEntry<Slot<W>> {
    private @Nullable State state;
    private @Nullable SingleRun<W> busy;

    Slot(Object key, long started) {
      super(key, started);
    }
  }

  /**
   * Where the letters of one type go: to the keys at these sites, or else to the runs in these
   * states.
   *
   * @param quietTargets for each state, where such a letter takes a run, if that needs no engine
   */
  private record Route(
      List<Keying.Site> sites,
      boolean guarded,
      List<State> reacting,
      List<Optional<State>> quietTargets) {}

  private final Reports<W> reports;
  private final Transducer<W> transducer;
  private final Stuttering<W> inertia;
  private final @Nullable State quietStart;
  private final @Nullable State resting;
  private final Map<EventType, Route> routes = new HashMap<>();

  private final Slot<W> absent = new Slot<>(List.of(), 0);
  private final KeyTable<Slot<W>> slots = new KeyTable<>(absent);

  /** The states that react to some event without a key. Only their runs are chained. */
  private final BitSet listening = new BitSet();

  private final List<Slot<W>> idleIn;
  private final Slot<W> allBusy = new Slot<>(List.of(), 0);
  private final Set<State> finalStates = new TreeSet<>(Comparator.comparingInt(State::index));
  private final boolean looksAhead;
  private final InputOrder<W> order = new InputOrder<>();
  private SingleRun<W> shared;

  // The run that is being stepped.
  private SingleRun<W> stepping;
  private long steppingStarted;

  private long started;

  KeyedRuns(Reports<W> reports) {
    this.reports = reports;
    this.transducer = reports.runner.transducer;
    this.inertia = Stuttering.of(transducer);
    this.quietStart =
        inertia.quietStart().filter(state -> state.parameters().isEmpty()).orElse(null);
    this.resting = inertia.restingState().orElse(null);
    this.idleIn = transducer.states().stream().map(state -> new Slot<W>(List.of(), 0)).toList();
    this.looksAhead = !transducer.lookahead().equals(OptionalInt.of(0));
    this.shared = engine();
    this.stepping = shared;
    transducer.alphabet().types().forEach(event -> routes.put(event, route(event)));
    routes.values().forEach(route -> route.reacting.forEach(state -> listening.set(state.index())));
    routes.put(Program.END.type(), route(Program.END.type()));
  }

  private SingleRun<W> engine() {
    Consumer<? super W> sink =
        looksAhead
            ? (W output) -> order.hold(stepping.position(), steppingStarted, output)
            : reports.sink;
    return new SingleRun<>(reports, sink, reports.runner.stepListener);
  }

  @Override
  public void push(Letter letter, long position, Origin origin) {
    deliver(letter, position, origin);
    if (looksAhead) {
      order.release(reports.sink);
    }
  }

  private void deliver(Letter letter, long position, Origin origin) {
    Route route = Objects.requireNonNull(routes.get(letter.type()));
    List<Keying.Site> sites =
        route.guarded
            ? route.sites.stream().filter(site -> site.carries(letter).equals(Value.TRUE)).toList()
            : route.sites;
    if (sites.size() == 1) {
      Slot<W> slot = slotFor(keyAt(sites.get(0), letter), position, origin);
      Optional<State> target =
          slot.state == null ? Optional.empty() : route.quietTargets.get(slot.state.index());
      if (target.isPresent()) {
        rest(slot, target.get());
      } else {
        step(slot, letter, position, origin);
      }
      return;
    }
    List<Slot<W>> addressed = new ArrayList<>();
    if (letter.equals(Program.END)) {
      Set<State> reacting = new HashSet<>(route.reacting);
      slots.all().stream()
          .filter(slot -> slot.busy != null || reacting.contains(slot.state))
          .forEach(addressed::add);
    } else if (sites.isEmpty()) {
      allBusy.addChainTo(addressed);
      route.reacting.forEach(state -> idleIn.get(state.index()).addChainTo(addressed));
    } else {
      sites.stream()
          .map(site -> keyAt(site, letter))
          .distinct()
          .forEach(key -> addressed.add(slotFor(key, position, origin)));
    }
    RunEntry.inStartOrder(addressed).forEach(slot -> step(slot, letter, position, origin));
  }

  /** The usual key, of one part, is found without a list. */
  static Object keyAt(Keying.Site site, Letter letter) {
    return site.fields().size() == 1
        ? PlainValues.plain(letter.fields().get(site.fields().get(0)))
        : PlainValues.key(site.key(letter));
  }

  private Route route(EventType event) {
    List<Keying.Site> sites = transducer.keying().sitesOf(event);
    boolean keyless = transducer.keying().mayLackKey(event);
    return new Route(
        sites,
        keyless && !sites.isEmpty(),
        transducer.states().stream()
            .filter(state -> keyless && !inertia.ignores(state, event))
            .toList(),
        transducer.states().stream()
            .map(
                state ->
                    inertia
                        .quietTarget(state, event)
                        .filter(target -> reports.runner.stepListener == null))
            .toList());
  }

  private Slot<W> slotFor(Object key, long position, Origin origin) {
    Slot<W> slot = slots.get(key);
    if (slot.equals(absent)) {
      slot = new Slot<>(key, started++);
      slots.add(slot);
      if (quietStart != null) {
        slot.state = quietStart;
      } else {
        stepping = shared;
        steppingStarted = slot.started;
        store(slot, shared.begin(PlainValues.parts(key), position, origin));
      }
    }
    return slot;
  }

  private void step(Slot<W> slot, Letter letter, long position, Origin origin) {
    SingleRun<W> run =
        slot.state != null ? shared.resume(PlainValues.parts(slot.key), slot.state) : slot.busy;
    if (run == null) {
      return;
    }
    stepping = run;
    steppingStarted = slot.started;
    run.push(letter, position, origin);
    store(slot, run);
    if (slot.busy != null && letter.equals(Program.END)) {
      List<ActiveState<W>> states = run.states();
      states.forEach(active -> finalStates.add(active.state().control()));
      W rest = transducer.outputs().joinAll(states.stream().map(ActiveState::output).toList());
      if (looksAhead) {
        order.hold(position, slot.started, rest);
      } else {
        reports.sink.accept(rest);
      }
      slot.busy = null;
    }
  }

  private void store(Slot<W> slot, SingleRun<W> run) {
    State alone = run.idleState();
    State idle = alone != null && alone.values().isEmpty() ? alone : null;
    slot.state = idle;
    slot.busy = slot.state == null && !run.isStuck() ? run : null;
    if (looksAhead) {
      order.waitsAt(slot.started, slot.busy != null && run.pending() > 0 ? run.position() : 0);
    }
    if (slot.state == null && run.equals(shared)) {
      shared = engine();
    }
    if (idle != null) {
      rest(slot, idle);
    } else {
      slot.unlink();
      if (slot.busy != null) {
        slot.moveTo(allBusy);
      }
    }
  }

  private void rest(Slot<W> slot, State state) {
    slot.unlink();
    slot.state = state;
    if (state.equals(resting)) {
      slots.remove(slot);
    } else if (listening.get(state.index())) {
      slot.moveTo(idleIn.get(state.index()));
    }
  }

  /**
   * Each control state that some run has ended in. Without any run, those in which one would start.
   */
  @Override
  public List<ActiveState<W>> states() {
    slots.all().stream().map(slot -> slot.state).filter(Objects::nonNull).forEach(finalStates::add);
    if (started == 0 || started > slots.size()) {
      finalStates.addAll(Closure.regular(transducer).initial().keySet());
    }
    return finalStates.stream()
        .map(state -> new ActiveState<W>(state, Optional.empty(), transducer.outputs().empty()))
        .toList();
  }

  @Override
  public Checkpoint<W> checkpoint(long position, boolean finished) {
    List<Checkpoint.Slice<W>> slices =
        RunEntry.inStartOrder(slots.all()).stream().map(this::save).toList();
    List<Checkpoint.Held<W>> held =
        order.held().stream()
            .map(each -> new Checkpoint.Held<>(each.position(), each.run(), each.output()))
            .toList();
    return new Checkpoint<>(position, started, finished, slices, held);
  }

  private Checkpoint.Slice<W> save(Slot<W> slot) {
    List<Term> key = PlainValues.parts(slot.key);
    SingleRun<W> run = slot.state != null ? shared.resume(key, slot.state) : slot.busy;
    return run != null
        ? run.save(slot.started)
        : new Checkpoint.Slice<>(key, slot.started, List.of(), List.of());
  }

  /** Takes in saved runs. There must be no others. */
  KeyedRuns<W> restore(Checkpoint<W> saved) {
    if (!looksAhead && !saved.held().isEmpty()) {
      throw new IllegalArgumentException(
          transducer.name() + " does not look ahead, so no output can wait");
    }
    started = saved.started();
    saved.held().forEach(each -> order.hold(each.position(), each.slice(), each.output()));
    for (Checkpoint.Slice<W> slice : saved.runs()) {
      Slot<W> slot = new Slot<>(PlainValues.key(slice.key()), slice.number());
      slots.add(slot);
      stepping = shared;
      steppingStarted = slot.started;
      store(slot, shared.restore(slice));
    }
    return this;
  }

  @Override
  public boolean isStuck() {
    return false;
  }

  @Override
  public long pending() {
    return 0;
  }
}
