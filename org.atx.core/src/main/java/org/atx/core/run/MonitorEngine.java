package org.atx.core.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.embedded.Deadlines;
import org.atx.core.internal.embedded.SlicedRuns;
import org.atx.core.internal.embedded.terms.PlainValues;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.symbolic.Routing;
import org.atx.core.internal.symbolic.Stuttering;
import org.atx.core.term.Bindings;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Times;
import org.atx.core.term.Value;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/**
 * The runs of a transducer with deadlines, with partial keys, or with keys and values. Nothing
 * looks ahead here. Keys, the clock and slicing are left to the runtime that generated classes
 * have, and this class only takes the steps.
 *
 * <p>A run in one state is stored as that runtime stores it. A run in several has a further state
 * number, and as its only value its engine, or without a whole key just the list of its states.
 */
final class MonitorEngine<W> extends SlicedRuns implements Engine<W> {
  /**
   * Where the letters of one type go. {@code keyField} is -1 unless one field is always the key.
   */
  private record Route(
      int number, int clockField, int keyField, List<Keying.Site> sites, boolean guarded) {}

  private final Reports<W> reports;
  private final Transducer<W> transducer;
  private final int several;
  private final Shortcuts<W> shortcuts;
  private final boolean traced;
  private final boolean partial;
  private final boolean timed;
  private final int[][] reacting;
  private final Map<EventType, Route> routes = new HashMap<>();
  private final Object[] restingValues;
  private final @Nullable State quietStart;
  private final Object[] startValues;
  private final Set<State> finalStates = new TreeSet<>(Comparator.comparingInt(State::index));

  private SingleRun<W> shared;
  private boolean stuck;

  // The latest letter.
  private Letter letter = Program.END;
  private int type;
  private @Nullable Route route;
  private Origin origin = Origin.NONE;

  private MonitorEngine(
      Reports<W> reports, Transducer<W> transducer, Routing routing, int[][] reacting) {
    super(
        Stream.concat(transducer.states().stream().map(State::name), Stream.of("several"))
            .map(name -> new String[] {name, "-"})
            .toArray(String[][]::new),
        transducer.keying().isKeyed(),
        false,
        routing.rests() ? Stuttering.of(transducer).restingState().orElseThrow().index() : STUCK,
        routing.rests(),
        routing.broadcasts(),
        transducer.alphabet().types().stream()
            .filter(event -> transducer.keying().isPartial())
            .map(routing::carried)
            .toArray(int[][]::new),
        reacting);
    this.reports = reports;
    this.transducer = transducer;
    this.several = transducer.states().size();
    this.shortcuts = new Shortcuts<>(transducer);
    this.traced = reports.runner.stepListener != null;
    this.timed = transducer.hasDeadlines();
    this.partial = transducer.keying().isPartial();
    this.reacting = reacting;
    this.shared = engine(reports);
    for (EventType event : transducer.alphabet().types()) {
      int clockField = transducer.hasDeadlines() ? Times.clockField(event) : -1;
      List<Keying.Site> sites = transducer.keying().sitesOf(event);
      boolean guarded = transducer.keying().mayLackKey(event);
      boolean direct =
          !guarded && !partial && sites.size() == 1 && sites.get(0).fields().size() == 1;
      routes.put(
          event,
          new Route(
              routes.size(),
              clockField,
              direct ? sites.get(0).fields().get(0) : -1,
              sites,
              guarded));
    }
    Transducer.Start<W> start = transducer.starts().get(0);
    this.restingValues =
        routing.rests()
            ? plain(
                ValueDispatcher.evaluate(start.state().control(), start.arguments(), Bindings.NONE))
            : NO_VALUES;
    this.quietStart = traced ? null : shortcuts.quietStart().orElse(null);
    this.startValues = quietStart == null ? NO_VALUES : plain(quietStart.values());
  }

  static boolean fits(Transducer<?> transducer) {
    return transducer.hasDeadlines()
        || transducer.keying().isPartial()
        || (transducer.keying().isKeyed()
            && transducer.extension().isPresent()
            && transducer.lookahead().equals(OptionalInt.of(0)));
  }

  /** An engine that has yet to {@link #begin} or to be restored. */
  static <W> MonitorEngine<W> of(Reports<W> reports) {
    Transducer<W> transducer = reports.runner.transducer;
    Routing routing = new Routing(transducer);
    int several = transducer.states().size();
    int[][] reacting =
        transducer.alphabet().types().stream()
            .map(routing::reacting)
            .map(
                states ->
                    states.length == 0
                        ? states
                        : IntStream.concat(IntStream.of(states), IntStream.of(several)).toArray())
            .toArray(int[][]::new);
    return new MonitorEngine<>(reports, transducer, routing, reacting);
  }

  static <W> Engine<W> started(Reports<W> reports) {
    MonitorEngine<W> engine = of(reports);
    engine.begin();
    return engine;
  }

  /** Goes on from a checkpoint. With whole keys, that may replace the runs of an earlier one. */
  MonitorEngine<W> load(Checkpoint<W> saved) {
    if (started > 0) {
      clear();
    }
    finished = false;
    position = saved.position();
    started = saved.started();
    clock = saved.clock();
    boolean waits = !saved.held().isEmpty();
    List<Run> runs = new ArrayList<>();
    for (Checkpoint.Slice<W> slice : saved.runs()) {
      waits |= !slice.pending().isEmpty() && !slice.letters().isEmpty();
      Run run = create(PlainValues.key(slice.key()), slice.number(), slice.lineage());
      reports.muted = !run.isWhole();
      store(run, shared.restore(slice));
      runs.add(run);
    }
    if (waits) {
      throw new IllegalArgumentException(transducer + " does not look ahead, so nothing can wait");
    }
    adopt(runs);
    return this;
  }

  Optional<Instant> earliestDeadline() {
    return Optional.of(firstDeadline()).filter(due -> !due.equals(Deadlines.NEVER));
  }

  private static <W> SingleRun<W> engine(Reports<W> reports) {
    Consumer<W> sink =
        output -> {
          if (!reports.muted) {
            reports.sink.accept(output);
          }
        };
    return new SingleRun<>(reports, sink, reports.runner.stepListener);
  }

  @Override
  public void push(Letter next, long at, Origin from) {
    route = next.type().equals(letter.type()) ? route : routes.get(next.type());
    letter = next;
    origin = from;
    if (route == null) {
      finish();
    } else {
      push(next);
    }
  }

  @Override
  public void push(Object next) {
    Route route = Objects.requireNonNull(this.route);
    type = route.number;
    arrive();
    if (route.clockField >= 0) {
      advanceTo(((Value.Time) letter.fields().get(route.clockField)).value());
    }
    if (route.keyField >= 0) {
      toKey(next, PlainValues.plain(letter.fields().get(route.keyField)));
    } else {
      toRuns(next, route);
    }
    if (timed) {
      expire();
    }
  }

  private void toRuns(Object next, Route route) {
    List<Keying.Site> sites =
        route.guarded
            ? route.sites.stream().filter(site -> site.carries(letter).equals(Value.TRUE)).toList()
            : route.sites;
    if (!transducer.keying().isKeyed()) {
      toOnly(next);
    } else if (sites.isEmpty()) {
      toAll(next, reacting[type]);
    } else if (partial) {
      toParts(next, type, sites.stream().map(site -> List.of(plain(site.key(letter)))).toList());
    } else if (sites.size() == 1) {
      toKey(next, KeyedRuns.keyAt(sites.get(0), letter));
    } else {
      toKeys(next, sites.stream().map(site -> KeyedRuns.keyAt(site, letter)).toArray());
    }
  }

  @Override
  protected Object[] initialValues() {
    return restingValues;
  }

  @Override
  protected int start(Run run) {
    if (initial != STUCK && !traced) {
      run.state = initial;
      run.values = restingValues;
      return 1;
    } else if (quietStart != null) {
      run.state = quietStart.control().index();
      run.values = startValues;
      return 1;
    }
    reports.muted = !run.isWhole();
    return store(run, shared.begin(PlainValues.parts(run.key), position, origin));
  }

  @Override
  protected int step(Run run, Object next) {
    if (!traced
        && run.state != several
        && (END.equals(next) ? endsAsItIs(run) : takesShortcut(run, next))) {
      return 1;
    }
    reports.muted = !run.isWhole();
    SingleRun<W> engine = engineOf(run);
    if (next instanceof Instant) {
      engine.expire(letter, position, origin);
    } else {
      engine.push(letter, position, origin);
    }
    if (END.equals(next) && transducer.keying().isKeyed()) {
      List<ActiveState<W>> states = engine.states();
      states.forEach(active -> finalStates.add(active.state().control()));
      if (run.isWhole() && engine.idleState() == null && !states.isEmpty()) {
        reports.sink.accept(
            transducer.outputs().joinAll(states.stream().map(ActiveState::output).toList()));
      }
    }
    return store(run, engine);
  }

  private boolean endsAsItIs(Run run) {
    boolean stays = shortcuts.ignoresEnd(run.state);
    if (stays) {
      finalStates.add(transducer.states().get(run.state));
    }
    return stays;
  }

  @SuppressWarnings("unchecked") // A rule has an event as its output only where outputs are words.
  private boolean takesShortcut(Run run, Object next) {
    Shortcuts.Rule rule =
        next instanceof Instant due
            ? shortcuts.expired(run.state, due, run.key, run.values)
            : shortcuts.at(run.state, type, run.key, run.values, letter);
    if (rule.target < 0) {
      return false;
    }
    Object[] values;
    Word output;
    try {
      values = rule.values(run.key, run.values, letter);
      output = run.isWhole() ? rule.output(run.key, run.values, letter) : null;
    } catch (ArithmeticException | IllegalArgumentException leftToTheEngine) {
      return false;
    }
    if (output != null) {
      reports.sink.accept((W) output);
    }
    run.values = values;
    run.state = rule.target;
    return true;
  }

  @Override
  protected Instant deadline(Run run) {
    if (run.state != several) {
      return shortcuts.deadline(run.state, run.key, run.values);
    }
    return statesOf(run).stream()
        .map(bound -> shortcuts.deadline(bound.control().index(), run.key, plain(bound.values())))
        .reduce(Deadlines.NEVER, Deadlines::earlier);
  }

  private List<State> statesOf(Run run) {
    if (run.state == STUCK) {
      return List.of();
    } else if (run.state != several) {
      return List.of(
          transducer
              .states()
              .get(run.state)
              .with(Stream.of(run.values).map(PlainValues::term).toList()));
    }
    return run.values[0] instanceof SingleRun<?> engine
        ? engine.active()
        : ((List<?>) run.values[0]).stream().map(State.class::cast).toList();
  }

  @SuppressWarnings("unchecked") // Only this engine's runs are stored.
  private SingleRun<W> engineOf(Run run) {
    if (run.state != several) {
      return shared.resume(PlainValues.parts(run.key), statesOf(run).get(0));
    }
    return run.values[0] instanceof SingleRun<?> own
        ? (SingleRun<W>) own
        : shared.restore(save(run));
  }

  private int store(Run run, SingleRun<W> engine) {
    State idle = engine.idleState();
    if (idle != null) {
      run.state = idle.control().index();
      run.values = plain(idle.values());
      return 1;
    }
    shared = engine.equals(shared) ? engine(reports) : shared;
    run.state = engine.isStuck() ? STUCK : several;
    run.values =
        engine.isStuck() ? NO_VALUES : new Object[] {run.isWhole() ? engine : engine.active()};
    stuck = engine.isStuck() && !transducer.keying().isKeyed();
    // The engine has told of a stuck run already.
    return 1;
  }

  private static Object[] plain(List<Term> values) {
    return values.isEmpty() ? NO_VALUES : values.stream().map(PlainValues::plain).toArray();
  }

  private Checkpoint.Slice<W> save(Run run) {
    List<Checkpoint.Branch<W>> branches =
        run.state == several && run.values[0] instanceof SingleRun
            ? engineOf(run).save(run.started).branches()
            : statesOf(run).stream()
                .map(
                    bound ->
                        new Checkpoint.Branch<>(
                            new ActiveState<>(
                                bound, Optional.empty(), transducer.outputs().empty()),
                            0))
                .toList();
    return new Checkpoint.Slice<>(
        PlainValues.parts(run.key), run.started, branches, List.of(), run.lineage());
  }

  @Override
  public Checkpoint<W> checkpoint(long fed, boolean ended) {
    return new Checkpoint<>(
        fed, started, ended, all().stream().map(this::save).toList(), List.of(), clock);
  }

  /** With keys, each control state that some run has ended in, or that a forgotten one is in. */
  @Override
  public List<ActiveState<W>> states() {
    if (!transducer.keying().isKeyed()) {
      return stuck ? List.of() : engineOf(all().get(0)).states();
    } else if (started == 0 || started > all().size()) {
      finalStates.addAll(Closure.regular(transducer).initial().keySet());
    }
    return finalStates.stream()
        .map(state -> new ActiveState<W>(state, Optional.empty(), transducer.outputs().empty()))
        .toList();
  }

  @Override
  public boolean isStuck() {
    return stuck;
  }

  @Override
  public long pending() {
    return 0;
  }

  @Override
  protected RuntimeException endless(String message) {
    return new LimitExceededException(message);
  }
}
