package org.atx.dsl.ide.checking;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.atx.dsl.ide.Threads;
import org.atx.dsl.validation.Proof;
import org.jspecify.annotations.Nullable;

/**
 * Runs proofs on two threads, of which only one may stay with a long proof. So a quick proof never
 * waits for long, and the heap holds one large search at a time. The clock decides only when a
 * proof runs, never what it finds.
 */
final class ProofLane {
  static final int EFFORT_STEP = 4;
  static final int MOST_EFFORT = 64;

  private static final Duration QUICK = Duration.ofSeconds(1);

  /** One try at a question. */
  static final class Attempt {
    final Proof proof;
    final int effort;
    volatile Optional<Proof.Outcome> outcome = Optional.empty();
    private volatile boolean dropped;

    Attempt(Proof proof, int effort) {
      this.proof = proof;
      this.effort = effort;
    }

    /** Stops the work, if there still is any. */
    void drop() {
      dropped = true;
    }
  }

  private final ExecutorService threads = Executors.newFixedThreadPool(2, Threads.named("proving"));
  private final Consumer<Attempt> onEnd;
  private final Deque<Attempt> postponed = new ArrayDeque<>();
  private @Nullable Attempt longOne;

  ProofLane(Consumer<Attempt> onEnd) {
    this.onEnd = onEnd;
  }

  synchronized void start(Attempt attempt) {
    if (!threads.isShutdown()) {
      threads.execute(() -> run(attempt));
    }
  }

  private void run(Attempt attempt) {
    Optional<Proof.Outcome> outcome = attempt.dropped ? Optional.empty() : search(attempt);
    leave(attempt, outcome.isPresent());
    if (outcome.isPresent() && !attempt.dropped) {
      attempt.outcome = outcome;
      onEnd.accept(attempt);
    }
  }

  private Optional<Proof.Outcome> search(Attempt attempt) {
    long end = System.nanoTime() + QUICK.toNanos();
    try {
      return Optional.of(
          attempt.proof.attempt(
              attempt.effort,
              () -> attempt.dropped || (System.nanoTime() - end > 0 && !mayStay(attempt))));
    } catch (CancellationException stopped) {
      return Optional.empty();
    } catch (OutOfMemoryError e) {
      return Optional.of(Proof.Outcome.unknown(Threads.OUT_OF_MEMORY));
    } catch (RuntimeException | StackOverflowError e) {
      return Optional.of(Proof.Outcome.unknown("atx has failed; please report this: " + e));
    }
  }

  private synchronized boolean mayStay(Attempt attempt) {
    longOne = longOne == null ? attempt : longOne;
    return attempt.equals(longOne);
  }

  /** An attempt that has had to give way starts again when its turn comes. */
  private synchronized void leave(Attempt attempt, boolean ended) {
    if (!ended && !attempt.dropped) {
      postponed.add(attempt);
    }
    if (longOne == null || attempt.equals(longOne)) {
      longOne = postponed.poll();
      if (longOne != null) {
        start(longOne);
      }
    }
  }

  synchronized void stop() {
    threads.shutdown();
  }
}
