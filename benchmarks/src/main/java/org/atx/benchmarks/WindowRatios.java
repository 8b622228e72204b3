package org.atx.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;

/**
 * Runs the sides of {@link WindowBenchmark} by turns, and times them by their thread. So a machine
 * that is busy with other things gives nearly the same ratios.
 */
public final class WindowRatios {
  private static final int ROUNDS = 61;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private WindowRatios() {}

  public static void main(String[] arguments) {
    WindowBenchmark window = new WindowBenchmark();
    WindowBenchmark.Loaded loaded = new WindowBenchmark.Loaded();
    WindowBenchmark.Esper esper = new WindowBenchmark.Esper();
    compare("generated / hand-written", window::generated, window::handWritten);
    compare("interpreter / Esper", () -> window.interpreter(loaded), () -> window.esper(esper));
    // Esper keeps a thread of its own.
    System.exit(0);
  }

  private static void compare(String job, Runnable own, Runnable peer) {
    double[] ours = new double[ROUNDS];
    double[] theirs = new double[ROUNDS];
    // The first turn through the rounds only warms up.
    for (int round = 0; round < 2 * ROUNDS; round++) {
      ours[round % ROUNDS] = milliseconds(own);
      theirs[round % ROUNDS] = milliseconds(peer);
    }
    Arrays.sort(ours);
    Arrays.sort(theirs);
    System.out.printf(
        "%s: %.2f times the speed (%.1f ms, %.1f ms)%n",
        job, theirs[ROUNDS / 2] / ours[ROUNDS / 2], ours[ROUNDS / 2], theirs[ROUNDS / 2]);
  }

  private static double milliseconds(Runnable side) {
    long start = THREADS.getCurrentThreadCpuTime();
    side.run();
    return (THREADS.getCurrentThreadCpuTime() - start) / 1e6;
  }
}
