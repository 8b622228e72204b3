package org.atx.analysis.graph;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.atx.core.LimitExceededException;

/** Runs what recurses along a program: generated C nests deeply, and formulas grow with paths. */
public final class LargeStack {
  private static final long BYTES = 1L << 28;

  private LargeStack() {}

  /**
   * Waits for the result of some work.
   *
   * @throws LimitExceededException if even that stack is too small
   */
  public static <T> T call(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(null, task, "atx analysis", BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof StackOverflowError) {
        throw new LimitExceededException("the program nests too deeply");
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e);
    }
  }
}
