package org.atx.core.internal.embedded;

import java.time.Instant;
import java.util.List;

/**
 * Runs with a clock. A run whose deadline has passed takes a step with that {@link Instant} in the
 * place of a letter.
 */
public abstract class TimedRuns extends Runs {
  private static final int MOST_STEPS_WITHOUT_PROGRESS = 100_000;

  private final Deadlines deadlines = new Deadlines();

  protected TimedRuns(
      String[][] states,
      boolean keyed,
      boolean looksAhead,
      int initial,
      boolean rests,
      boolean broadcasts) {
    super(states, keyed, looksAhead, initial, rests, broadcasts);
  }

  /** The earliest deadline of a run that is not stuck, or {@link Deadlines#NEVER}. */
  protected abstract Instant deadline(Run run);

  @Override
  protected Run create(Object key, long number, List<Long> lineage) {
    return new Deadlines.Timed(key, number);
  }

  /** Moves the clock, unless it is further already, and fires the deadlines that it passes. */
  public final void advanceTo(Instant time) {
    if (finished) {
      throw new IllegalStateException("the run is over");
    }
    if (time.isAfter(clock)) {
      clock = time;
    }
    expire();
  }

  /** Fires the deadlines that the clock is past. A late event may have set such a one. */
  protected final void expire() {
    if (deadlines.first().isDueBefore(clock)) {
      expireAll();
    }
  }

  private void expireAll() {
    Run previous = absent;
    Instant reached = clock;
    int stalled = 0;
    for (Deadlines.Timed run = deadlines.first(); run.isDueBefore(clock); run = deadlines.first()) {
      Instant due = run.due();
      if (!run.equals(previous) || due.isAfter(reached)) {
        previous = run;
        reached = due;
        stalled = 0;
      } else if (++stalled > MOST_STEPS_WITHOUT_PROGRESS) {
        throw endless(
            "the deadlines of state "
                + states[run.state][0]
                + " fire without end, since they never get later");
      }
      deadlines.remove(run);
      if (!feed(run, due)) {
        forget(run);
      }
    }
  }

  /** When the first deadline is, or {@link Deadlines#NEVER}. */
  protected final Instant firstDeadline() {
    return deadlines.first().due();
  }

  /** Drops all runs of a keyed transducer, to make room for others. */
  protected final void clear() {
    for (Run run : all()) {
      run.unlink();
      deadlines.remove((Deadlines.Timed) run);
      forget(run);
    }
  }

  /** The error for deadlines that lead to each other in a circle. */
  protected RuntimeException endless(String message) {
    return new IllegalStateException(message);
  }

  @Override
  protected final void toOnly(Object letter) {
    feed(only(), letter);
  }

  @Override
  boolean file(Run run) {
    boolean kept = super.file(run);
    deadlines.set(
        (Deadlines.Timed) run, kept && run.state != STUCK ? deadline(run) : Deadlines.NEVER);
    return kept;
  }
}
