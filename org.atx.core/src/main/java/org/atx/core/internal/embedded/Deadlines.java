package org.atx.core.internal.embedded;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;

/**
 * The runs that wait for the clock, earliest first, and among equals in the order in which they
 * started. Most deadlines are set in that order, and join a queue in constant time. The others go
 * to a binary heap.
 */
public final class Deadlines {
  /** The deadline of a run that has none. */
  public static final Instant NEVER = Instant.MAX;

  private static final int UNSET = -1;
  private static final int QUEUED = -2;
  private static final int SMALLEST = 16;

  /** A run with room for its deadline. */
  static class Timed extends Runs.Run {
    private long seconds;
    private int nanos;

    /** Its index in the heap, or else one of the two negative numbers above. */
    private int place = UNSET;

    private Timed earlier = this;
    private Timed later = this;

    Timed(Object key, long started) {
      super(key, started);
    }

    final Instant due() {
      return Instant.ofEpochSecond(seconds, nanos);
    }

    final boolean isDueBefore(Instant time) {
      return seconds < time.getEpochSecond()
          || (seconds == time.getEpochSecond() && nanos < time.getNano());
    }

    private boolean precedes(Timed other) {
      return seconds != other.seconds
          ? seconds < other.seconds
          : nanos != other.nanos ? nanos < other.nanos : started < other.started;
    }
  }

  /** The head of a ring. It is never due. */
  private final Timed queue = new Timed(NEVER, 0);

  private Timed[] heap = new Timed[SMALLEST];
  private int size;

  Deadlines() {
    queue.seconds = Long.MAX_VALUE;
  }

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
    return size > 0 && heap[0].precedes(queue.later) ? heap[0] : queue.later;
  }

  void set(Timed run, Instant due) {
    if (run.place != UNSET && run.seconds == due.getEpochSecond() && run.nanos == due.getNano()) {
      return;
    }
    remove(run);
    if (due.equals(NEVER)) {
      return;
    }
    run.seconds = due.getEpochSecond();
    run.nanos = due.getNano();
    if (queue.earlier.equals(queue) || queue.earlier.precedes(run)) {
      run.place = QUEUED;
      run.earlier = queue.earlier;
      run.later = queue;
      queue.earlier.later = run;
      queue.earlier = run;
    } else {
      heap = size == heap.length ? Arrays.copyOf(heap, 2 * size) : heap;
      sift(run, size++);
    }
  }

  void remove(Timed run) {
    if (run.place == QUEUED) {
      run.earlier.later = run.later;
      run.later.earlier = run.earlier;
      run.earlier = run;
      run.later = run;
    } else if (run.place != UNSET) {
      Timed last = heap[--size];
      heap[size] = queue;
      if (run.place < size) {
        sift(last, run.place);
      }
      heap = size < heap.length / (4 * SMALLEST) ? Arrays.copyOf(heap, heap.length / 4) : heap;
    }
    run.place = UNSET;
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
