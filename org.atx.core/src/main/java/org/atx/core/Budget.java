package org.atx.core;

import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Bounds the work and the memory of one computation. It counts steps, never time, so that an answer
 * is the same on every machine. A budget is used up by one thread.
 */
public final class Budget {
  private static final long STANDARD_STEPS = 20_000_000;
  private static final int STANDARD_SIZE = 100_000;
  private static final int STEPS_BETWEEN_POLLS = 1024;

  private final long steps;
  private final int size;
  private final BooleanSupplier cancelled;
  private long spent;
  private long nextPoll;

  private Budget(long steps, int size, BooleanSupplier cancelled) {
    this.steps = steps;
    this.size = size;
    this.cancelled = cancelled;
  }

  /** Enough for specs that people write; used up in a few seconds. */
  public static Budget standard() {
    return of(STANDARD_STEPS, STANDARD_SIZE);
  }

  /** Allows so many elementary steps, and so many states in any one structure. */
  public static Budget of(long steps, int size) {
    if (steps <= 0 || size <= 0) {
      throw new IllegalArgumentException("a budget must be positive");
    }
    return new Budget(steps, size, () -> false);
  }

  /** A fresh budget with these limits, which ends the computation once the signal is true. */
  public Budget cancelledBy(BooleanSupplier signal) {
    return new Budget(steps, size, signal);
  }

  /** A fresh budget with both limits multiplied, and the same cancel signal. */
  public Budget times(double factor) {
    return of(Math.max(1, (long) (steps * factor)), Math.max(1, (int) (size * factor)))
        .cancelledBy(cancelled);
  }

  /**
   * A fresh budget for transducers with so many transitions: the same up to 5,000, then in
   * proportion.
   */
  public Budget forTransitions(long transitions) {
    return times(Math.max(1, transitions / 5_000.0));
  }

  /** A fresh budget with the same limits and the same cancel signal. */
  public Budget renewed() {
    return new Budget(steps, size, cancelled);
  }

  /** The number of steps spent so far. */
  public long spent() {
    return spent;
  }

  /**
   * Accounts for work.
   *
   * @throws LimitExceededException if the steps are used up
   * @throws CancellationException if the computation was cancelled
   */
  public void spend(long work) {
    spent += work;
    if (spent > steps) {
      throw exceeded(steps, "steps");
    }
    if (spent >= nextPoll) {
      nextPoll = spent + STEPS_BETWEEN_POLLS;
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
    }
  }

  /**
   * Accounts for a structure that has grown to so many states.
   *
   * @throws LimitExceededException if that is too many
   */
  public void hold(long states) {
    if (states > size) {
      throw exceeded(size, "states");
    }
    spend(1);
  }

  private static LimitExceededException exceeded(long limit, String unit) {
    return new LimitExceededException(
        String.format(Locale.ROOT, "it needs more than %,d %s", limit, unit));
  }
}
