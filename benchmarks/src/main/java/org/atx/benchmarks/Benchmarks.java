package org.atx.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** Runs JMH with the given arguments, and prints the ratios of which both sides were measured. */
public final class Benchmarks {
  /** The median time of one benchmark over that of another, and the most that it should be. */
  private record Ratio(String title, String measured, String baseline, double goal) {}

  private static final List<Ratio> RATIOS =
      List.of(
          new Ratio(
              "reduce / AutomataLib's Hopcroft",
              "ReduceBenchmark.reduce",
              "ReduceBenchmark.hopcroft",
              1),
          new Ratio(
              "reduce / reduce on a tenth of the states",
              "ReduceBenchmark.reduce",
              "ReduceBenchmark.reduceTenth",
              15));

  private Benchmarks() {}

  public static void main(String[] arguments) throws CommandLineOptionException, RunnerException {
    Map<String, Result<?>> results = new HashMap<>();
    for (RunResult run : new Runner(new CommandLineOptions(arguments)).run()) {
      results.put(
          run.getParams().getBenchmark().substring(Benchmarks.class.getPackageName().length() + 1),
          run.getPrimaryResult());
    }
    System.out.println();
    for (Ratio ratio : RATIOS) {
      Result<?> measured = results.get(ratio.measured);
      Result<?> baseline = results.get(ratio.baseline);
      if (measured != null && baseline != null) {
        double value = median(measured) / median(baseline);
        System.out.printf(
            Locale.ROOT,
            "%s: %.2f (%.1f / %.1f %s; goal: at most %.0f, %s)%n",
            ratio.title,
            value,
            median(measured),
            median(baseline),
            measured.getScoreUnit(),
            ratio.goal,
            value <= ratio.goal ? "met" : "MISSED");
      }
    }
  }

  private static double median(Result<?> result) {
    return result.getStatistics().getPercentile(50);
  }
}
