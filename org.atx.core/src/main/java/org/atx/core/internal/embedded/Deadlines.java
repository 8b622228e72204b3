package org.atx.core.internal.embedded;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;

/**
 * The runs that wait for the clock, earliest first, and among equals in the order in which they
 * started. Deadlines of one duration are mostly set in that order, and join one of a few queues in
 * constant time. The others go to a binary heap.
 */
public final class Deadlines {
  /** The deadline of a run that has none. */
  public static final Instant NEVER = Instant.MAX;

  private static final int UNSET = -1;
  private static final int QUEUED = -2;
  private static final int SMALLEST = 16;

  /** A run with room for its deadline. */
  static class Timed extends Runs.Run {
    private Instant due = NEVER;

    /** The same as one number, which saturates some centuries from 1970. */
    private long rank = Long.MAX_VALUE;

    /** Its index in the heap, or else one of the two negative numbers above. */
    private int place = UNSET;

    private Timed earlier = this;
    private Timed later = this;

    Timed(Object key, long started) {
      super(key, started);
    }

    final Instant due() {
      return due;
    }

    final boolean isDueBefore(Instant time) {
      return due.isBefore(time);
    }

    private boolean precedes(Timed other) {
      if (rank != other.rank) {
        return rank < other.rank;
      }
      int order = due.compareTo(other.due);
      return order != 0 ? order < 0 : started < other.started;
    }
  }

  /** The heads of rings. They are never due. */
  private final Timed[] queues = {new Timed(NEVER, 0), new Timed(NEVER, 0), new Timed(NEVER, 0)};

  private Timed first = queues[0];

  private Timed[] heap = new Timed[SMALLEST];
  private int size;

  Deadlines() {}

  /**
   * A time plus a long or a decimal number of seconds. Beyond the range of times, it is the end.
   */
  public static Instant after(Instant since, Object seconds) {
    try {
      return seconds instanceof Long whole
          ? since.plusSeconds(whole)
          : Fraction.of(since).apply('+', Fraction.of(seconds)).toInstant();
    } catch (ArithmeticException | DateTimeException outOfRange) {
      return ((Number) seconds).doubleValue() > 0 ? NEVER : Instant.MIN;
    }
  }

  public static Instant earlier(Instant one, Instant other) {
    return other.isBefore(one) ? other : one;
  }

  /** The run that is due first; if there is none, one that is never due. */
  Timed first() {
    return first;
  }

  void set(Timed run, Instant due) {
    if (run.place != UNSET && run.due.equals(due)) {
      return;
    }
    remove(run);
    if (due.equals(NEVER)) {
      return;
    }
    long seconds = due.getEpochSecond();
    run.due = due;
    run.rank =
        Math.abs(seconds) < 1L << 33
            ? (seconds << 30) + due.getNano()
            : Long.signum(seconds) * Long.MAX_VALUE;
    if (run.precedes(first)) {
      first = run;
    }
    for (Timed queue : queues) {
      if (queue.earlier.equals(queue) || queue.earlier.precedes(run)) {
        run.place = QUEUED;
        run.earlier = queue.earlier;
        run.later = queue;
        queue.earlier.later = run;
        queue.earlier = run;
        return;
      }
    }
    heap = size == heap.length ? Arrays.copyOf(heap, 2 * size) : heap;
    sift(run, size++);
  }

  void remove(Timed run) {
    if (run.place == QUEUED) {
      run.earlier.later = run.later;
      run.later.earlier = run.earlier;
      run.earlier = run;
      run.later = run;
    } else if (run.place != UNSET) {
      Timed last = heap[--size];
      heap[size] = queues[0];
      if (run.place < size) {
        sift(last, run.place);
      }
      heap = size < heap.length / (4 * SMALLEST) ? Arrays.copyOf(heap, heap.length / 4) : heap;
    }
    run.place = UNSET;
    if (run.equals(first)) {
      Timed earliest = size > 0 ? heap[0] : queues[0];
      for (Timed queue : queues) {
        earliest = queue.later.precedes(earliest) ? queue.later : earliest;
      }
      first = earliest;
    }
  }

  /** Puts a run into a hole of the heap, and moves it up or down to where it belongs. */
  private void sift(Timed run, int hole) {
    int at = hole;
    for (; at > 0 && run.precedes(heap[(at - 1) / 2]); at = (at - 1) / 2) {
      put(heap[(at - 1) / 2], at);
    }
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && heap[child + 1].precedes(heap[child]) ? 1 : 0;
      if (!heap[child].precedes(run)) {
        break;
      }
      put(heap[child], at);
      at = child;
    }
    put(run, at);
  }

  private void put(Timed run, int index) {
    heap[index] = run;
    run.place = index;
  }
}
