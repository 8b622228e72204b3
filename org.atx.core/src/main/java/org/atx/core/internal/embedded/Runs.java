package org.atx.core.internal.embedded;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The runs of a deterministic transducer: one, or one for each key. A subclass has the transitions.
 * Runs are chained by state, so that a letter without a key touches only those that react to it.
 */
public abstract class Runs implements Recipient {
  /** The marker after the last letter. */
  protected static final Object END = "the end";

  /** The result of a step that needs more letters. A step that fires gives how many it consumes. */
  protected static final int PENDING = 0;

  /** The result of a step at which nothing fires, and the state of the run after it. */
  protected static final int STUCK = -1;

  /** The values of a state without parameters. */
  protected static final Object[] NO_VALUES = {};

  private static final List<Object> NO_KEY = List.of();

  /** A letter that waits for its lookahead. */
  record Waiting(Object letter, long position) {}

  /** One run. Its key is a value, or a list of values. */
  protected static class Run extends RunEntry<Run> {
    /** The number of the active state. */
    public int state = STUCK;

    /** The values of its parameters. Runs share such arrays, so nobody changes one. */
    public Object[] values = NO_VALUES;

    List<Waiting> waiting = List.of();
    int consumed;

    Run(Object key, long started) {
      super(key, started);
    }

    /** Whether it has all parts of its key. No other run emits or reports. */
    public boolean isWhole() {
      return true;
    }

    /** When its key grew to what it is; empty unless events carry parts of keys. */
    public List<Long> lineage() {
      return List.of();
    }

    int available() {
      return waiting.size() - consumed;
    }

    Object letter(int index) {
      return waiting.get(consumed + index).letter;
    }

    List<Object> keyValues() {
      return key instanceof List<?> values ? List.copyOf(values) : List.of(key);
    }
  }

  /**
   * For each state: its name with the types of its parameters, whether it accepts, and its
   * concerns.
   */
  final String[][] states;

  final InputOrder<Object> order = new InputOrder<>();
  final boolean looksAhead;
  protected long position;
  protected long started;
  protected boolean finished;

  /** The latest time so far, if there are deadlines. */
  protected Instant clock = Instant.MIN;

  /** A chain for each state, and a last one for the runs that wait for lookahead. */
  private final Run[] chains;

  private final boolean keyed;

  protected final int initial;
  private final int resting;
  private final boolean chained;
  final Run absent = new Run(NO_KEY, 0);
  final KeyTable<Run> runs = new KeyTable<>(absent);

  /**
   * With {@code rests}, a run that is back in the initial state is as good as a fresh one. With
   * {@code broadcasts}, some state reacts to an event without a key.
   */
  protected Runs(
      String[][] states,
      boolean keyed,
      boolean looksAhead,
      int initial,
      boolean rests,
      boolean broadcasts) {
    this.chained = broadcasts || looksAhead || !keyed;
    this.states = states;
    this.keyed = keyed;
    this.looksAhead = looksAhead;
    this.initial = initial;
    this.resting = rests ? initial : STUCK;
    this.chains = new Run[keyed ? states.length + 1 : 1];
    Arrays.setAll(chains, index -> new Run(NO_KEY, 0));
  }

  /** Splits lines of names into the form of {@link #states}. */
  protected static String[][] describe(String... chunks) {
    return String.join("", chunks)
        .lines()
        .map(line -> line.split(" ", -1))
        .toArray(String[][]::new);
  }

  /** Emits the initial output, and enters the initial state. */
  protected abstract int start(Run run);

  /** Fires the transition that fits the run's next letter. */
  protected abstract int step(Run run, Object letter);

  /** Passes on a string, or a list of events. */
  protected void deliver(Object output) {}

  protected void report(Concern concern) {}

  protected void fail(StuckException stuck, List<Object> key) {}

  /** The values of the initial state, if they are the same for each key. */
  protected Object[] initialValues() {
    return NO_VALUES;
  }

  /** A run that has not started, and is not filed. */
  protected Run create(Object key, long number, List<Long> lineage) {
    return new Run(key, number);
  }

  /** Starts the only run of a transducer without keys. */
  public final void begin() {
    if (!keyed) {
      Run run = create(NO_KEY, started++, List.of());
      file(run);
      launch(run);
      file(run);
    }
  }

  final void launch(Run run) {
    if (start(run) == STUCK) {
      stick(run, position);
    }
  }

  private Run runOf(Object key) {
    Run run = runs.get(key);
    if (run.equals(absent)) {
      run = create(key, started++, List.of());
      runs.add(run);
      launch(run);
    }
    return run;
  }

  /** Counts a letter, before it is handed to any run. */
  protected final void arrive() {
    if (finished) {
      throw new IllegalStateException("the run is over");
    }

    position++;
  }

  /** Hands the letter to the run of a key, which starts if need be. */
  protected final void toKey(Object letter, Object key) {
    Run run = runOf(key);
    if (!feed(run, letter)) {
      forget(run);
    }
  }

  /** The same for several keys. */
  protected final void toKeys(Object letter, Object... keys) {
    List<Run> addressed = new ArrayList<>();
    Stream.of(keys).distinct().forEach(key -> addressed.add(runOf(key)));
    inOrder(addressed, letter);
  }

  /** Hands the letter to the only run. */
  protected void toOnly(Object letter) {
    Run run = only();
    if (looksAhead) {
      await(run, letter);
    } else if (step(run, letter) == STUCK) {
      stick(run, position);
    }
  }

  final Run only() {
    return chains[0].next();
  }

  /** Hands the letter to the runs in some states, and to those that look ahead. */
  protected final void toAll(Object letter, int[] reacting) {
    List<Run> addressed = new ArrayList<>();
    for (int state : reacting) {
      chains[state].addChainTo(addressed);
    }
    chains[states.length].addChainTo(addressed);
    inOrder(addressed, letter);
  }

  private void inOrder(List<Run> addressed, Object letter) {
    for (Run run : RunEntry.inStartOrder(addressed)) {
      if (!feed(run, letter)) {
        forget(run);
      }
    }
  }

  void forget(Run run) {
    runs.remove(run);
  }

  /** False if the run can be forgotten. */
  final boolean feed(Run run, Object letter) {
    move(run, letter);
    return file(run);
  }

  final void move(Run run, Object letter) {
    if (run.state != STUCK && looksAhead) {
      await(run, letter);
      drain(run);
    } else if (run.state != STUCK && step(run, letter) == STUCK) {
      stick(run, position);
    }
  }

  private void await(Run run, Object letter) {
    run.waiting = run.waiting.isEmpty() ? new ArrayList<>(2) : run.waiting;
    run.waiting.add(new Waiting(letter, position));
  }

  @Override
  public final void drain() {
    if (looksAhead && keyed) {
      order.release(this::deliver);
    } else if (looksAhead) {
      drain(chains[0].next());
    }
  }

  /** Keeps an output that comes with the last of so many letters until its turn in the stream. */
  protected final void hold(Run run, int letters, Object output) {
    order.hold(positionOf(run, letters), run.started, output);
  }

  private void drain(Run run) {
    while (run.available() > 0 && run.state != STUCK) {
      int letters = step(run, run.letter(0));
      if (letters == PENDING) {
        break;
      } else if (letters == STUCK) {
        stick(run, positionOf(run, 1));
      } else {
        run.consumed += letters;
      }
    }
    if (run.state == STUCK || run.consumed > run.available()) {
      run.waiting =
          run.state == STUCK || run.available() == 0
              ? List.of()
              : new ArrayList<>(run.waiting.subList(run.consumed, run.waiting.size()));
      run.consumed = 0;
    }
  }

  /** Puts a run into the chain that it belongs in. False if it can be forgotten. */
  boolean file(Run run) {
    if (!chained) {
      return !isResting(run) || run.state == STUCK;
    }
    boolean waits = run.available() > 0;
    if (keyed && looksAhead) {
      order.waitsAt(run.started, waits ? positionOf(run, 1) : 0);
    }
    boolean rests = keyed && !waits && isResting(run);
    if (keyed && (rests || run.state == STUCK)) {
      run.unlink();
    } else {
      run.moveTo(chains[!keyed ? 0 : waits ? states.length : run.state]);
    }
    return !rests || run.state == STUCK;
  }

  final boolean isResting(Run run) {
    return run.state == resting
        && (run.values.length == 0 || Arrays.equals(run.values, initialValues()));
  }

  /** All runs, in the order in which they started. */
  protected final List<Run> all() {
    return keyed ? RunEntry.inStartOrder(runs.all()) : List.of(chains[0].next());
  }

  /** Takes in the runs of a snapshot. */
  protected void adopt(List<Run> saved) {
    for (Run run : saved) {
      if (file(run) && keyed) {
        runs.add(run);
      }
    }
  }

  private long positionOf(Run run, int letters) {
    return run.available() == 0 ? position : run.waiting.get(run.consumed + letters - 1).position;
  }

  /** Enters a state with the last of so many letters, and gives their number. */
  protected final int enter(Run run, int state, int letters) {
    // In the middle of a longer match no state is active, so the target becomes active anew.
    if (states[state].length > 2 && (state != run.state || letters > 1)) {
      reportAll(run, state, letters);
    }
    run.state = state;
    return letters;
  }

  /** The same where the source or the target has parameters. */
  protected final int enter(Run run, int state, int letters, Object[] values) {
    if (states[state].length > 2
        && (state != run.state || letters > 1 || !Arrays.equals(values, run.values))) {
      reportAll(run, state, letters);
    }
    run.state = state;
    run.values = values;
    return letters;
  }

  private void reportAll(Run run, int state, int letters) {
    for (int i = 2; i < states[state].length; i++) {
      concern(run, states[state][i], letters);
    }
  }

  /** Reports a concern at the last of so many letters. */
  protected final void concern(Run run, String name, int letters) {
    if (run.isWhole()) {
      report(new Concern(name, positionOf(run, letters), run.keyValues()));
    }
  }

  /** Ends the run with the last of so many letters, since what follows has the output none. */
  protected final int drop(Run run, int letters) {
    run.consumed += letters - 1;
    return STUCK;
  }

  private void stick(Run run, long at) {
    String state = run.state == STUCK ? "" : states[run.state][0].replaceFirst("[(].*", "");
    run.state = STUCK;
    run.values = NO_VALUES;
    finished |= !keyed;
    if (run.isWhole()) {
      fail(
          new StuckException(at, state, keyed ? " for the key " + run.keyValues() : ""),
          run.keyValues());
    }
  }

  @Override
  public final boolean finish() {
    arrive();
    finished = true;
    boolean accepts =
        keyed && initial != STUCK && (started == 0 || started > runs.size()) && accepts(initial);
    for (Run run : all()) {
      feed(run, END);
      accepts |= run.state != STUCK && accepts(run.state);
    }
    drain();
    return accepts;
  }

  private boolean accepts(int state) {
    return states[state][1].equals("accepting");
  }
}
