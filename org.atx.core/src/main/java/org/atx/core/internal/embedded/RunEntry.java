package org.atx.core.internal.embedded;

import java.util.Comparator;
import java.util.List;

/**
 * A run as every engine files it: under its key, and in at most one chain. A chain is a ring of
 * runs, such as those in one state, with an entry that is no run as its head.
 *
 * @param <R> the runs of an engine
 */
public abstract class RunEntry<R extends RunEntry<R>> extends KeyTable.Entry {
  /** How many runs started before this one. Runs react to a letter in this order. */
  public final long started;

  private RunEntry<R> previous = this;
  private RunEntry<R> next = this;

  protected RunEntry(Object key, long started) {
    super(key);
    this.started = started;
  }

  /** Sorts a list in place, and returns it. */
  public static <R extends RunEntry<R>> List<R> inStartOrder(List<R> runs) {
    runs.sort(Comparator.comparingLong(run -> run.started));
    return runs;
  }

  /** Leaves its chain, if it is in one. */
  public final void unlink() {
    if (!next.equals(this)) {
      previous.next = next;
      next.previous = previous;
      previous = this;
      next = this;
    }
  }

  /** Moves to the end of a chain. */
  public final void moveTo(RunEntry<R> head) {
    unlink();
    previous = head.previous;
    next = head;
    previous.next = this;
    head.previous = this;
  }

  /** Of a head: the first run of its chain. */
  @SuppressWarnings("unchecked") // A chain holds the runs of one engine.
  public final R next() {
    return (R) next;
  }

  /** Of a head: adds the runs of its chain to a list. */
  public final void addChainTo(List<R> runs) {
    for (R run = next(); !run.equals(this); run = run.next()) {
      runs.add(run);
    }
  }
}
