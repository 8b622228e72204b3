package org.atx.core.internal.embedded;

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

  private static final List<Object> NO_KEY = List.of();

  /** A letter that waits for its lookahead. */
  record Waiting(Object letter, long position) {}

  /** One run. Its key is a value, or a list of values. */
  protected static final class Run extends RunEntry<Run> {
    /** The number of the active state. */
    public int state = STUCK;

    List<Waiting> waiting = List.of();
    int consumed;

    Run(Object key, long started) {
      super(key, started);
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

  /** For each state: its name, whether it accepts, and its concerns. */
  final String[][] states;

  final InputOrder<Object> order = new InputOrder<>();
  final boolean looksAhead;
  long position;
  long started;
  boolean finished;

  /** A chain for each state, and a last one for the runs that wait for lookahead. */
  private final Run[] chains;

  private final boolean keyed;

  private final int initial;
  private final int resting;
  private final boolean chained;
  private final Run absent = new Run(NO_KEY, 0);
  private final KeyTable<Run> runs = new KeyTable<>(absent);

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
  protected abstract void deliver(Object output);

  protected abstract void report(Concern concern);

  protected abstract void fail(StuckException stuck, List<Object> key);

  /** Starts the only run of a transducer without keys. */
  public final void begin() {
    if (!keyed) {
      Run run = new Run(NO_KEY, started++);
      file(run);
      launch(run);
    }
  }

  private void launch(Run run) {
    if (start(run) == STUCK) {
      stick(run, position);
    }
  }

  private Run runOf(Object key) {
    Run run = runs.get(key);
    if (run.equals(absent)) {
      run = new Run(key, started++);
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
      runs.remove(run);
    }
  }

  /** The same for several keys. */
  protected final void toKeys(Object letter, Object... keys) {
    List<Run> addressed = new ArrayList<>();
    Stream.of(keys).distinct().forEach(key -> addressed.add(runOf(key)));
    inOrder(addressed, letter);
  }

  /** Hands the letter to the only run. */
  protected final void toOnly(Object letter) {
    Run run = chains[0].next();
    if (looksAhead) {
      await(run, letter);
    } else if (step(run, letter) == STUCK) {
      stick(run, position);
    }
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
        runs.remove(run);
      }
    }
  }

  /** False if the run can be forgotten. */
  private boolean feed(Run run, Object letter) {
    if (run.state != STUCK && looksAhead) {
      await(run, letter);
      drain(run);
    } else if (run.state != STUCK && step(run, letter) == STUCK) {
      stick(run, position);
    }
    return file(run);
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
  private boolean file(Run run) {
    if (!chained) {
      return run.state != resting || run.state == STUCK;
    }
    boolean waits = run.available() > 0;
    if (keyed && looksAhead) {
      order.waitsAt(run.started, waits ? positionOf(run, 1) : 0);
    }
    boolean rests = keyed && !waits && run.state == resting;
    if (keyed && (rests || run.state == STUCK)) {
      run.unlink();
    } else {
      run.moveTo(chains[!keyed ? 0 : waits ? states.length : run.state]);
    }
    return !rests || run.state == STUCK;
  }

  /** All runs, in the order in which they started. */
  final List<Run> all() {
    return keyed ? RunEntry.inStartOrder(runs.all()) : List.of(chains[0].next());
  }

  /** Takes in a run from a snapshot. */
  final void adopt(Run run) {
    if (file(run) && keyed) {
      runs.add(run);
    }
  }

  private long positionOf(Run run, int letters) {
    return run.available() == 0 ? position : run.waiting.get(run.consumed + letters - 1).position;
  }

  /** Enters a state with the last of so many letters, and gives their number. */
  protected final int enter(Run run, int state, int letters) {
    String[] target = states[state];
    // In the middle of a longer match no state is active, so the target becomes active anew.
    for (int i = 2; i < target.length && (state != run.state || letters > 1); i++) {
      report(new Concern(target[i], positionOf(run, letters), run.keyValues()));
    }
    run.state = state;
    return letters;
  }

  /** Ends the run with the last of so many letters, since what follows has the output none. */
  protected final int drop(Run run, int letters) {
    run.consumed += letters - 1;
    return STUCK;
  }

  private void stick(Run run, long at) {
    String state = run.state == STUCK ? "" : states[run.state][0];
    run.state = STUCK;
    finished |= !keyed;
    fail(
        new StuckException(at, state, keyed ? " for the key " + run.keyValues() : ""),
        run.keyValues());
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
