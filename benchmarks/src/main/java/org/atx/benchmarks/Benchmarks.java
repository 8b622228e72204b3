package org.atx.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs JMH with the given arguments, and prints the ratios of which both sides were measured. */
public final class Benchmarks {
  /** The median time of one benchmark over that of another, and the most that it should be. */
  private record Ratio(String title, String measured, String baseline, double goal) {}

  private static final List<Ratio> RATIOS =
      List.of(
          new Ratio(
              "an edit to full diagnostics / parsing and linking",
              "EditBenchmark.editToDiagnostics",
              "EditBenchmark.parseAndLink",
              2),
          new Ratio(
              "a typo beside a slow proof / alone",
              "TypoBenchmark.besideASlowProof",
              "TypoBenchmark.alone",
              1.5),
          new Ratio(
              "analysis of ten times the program / of the program",
              "AnalysisBenchmark.oneOnTenfold",
              "AnalysisBenchmark.one",
              15),
          new Ratio(
              "20 transducers separately / one",
              "AnalysisBenchmark.separately",
              "AnalysisBenchmark.one",
              20),
          new Ratio(
              "20 transducers as a union / one",
              "AnalysisBenchmark.union",
              "AnalysisBenchmark.one",
              20),
          new Ratio(
              "reduce / AutomataLib's Hopcroft",
              "ReduceBenchmark.reduce",
              "ReduceBenchmark.hopcroft",
              1),
          new Ratio(
              "reduce / reduce on a tenth of the states",
              "ReduceBenchmark.reduce",
              "ReduceBenchmark.reduceTenth",
              15),
          new Ratio(
              "generated monitor / hand-written",
              "MonitorBenchmark.generated",
              "MonitorBenchmark.handWritten",
              1.25),
          new Ratio(
              "interpreted monitor / Esper",
              "MonitorBenchmark.interpreter",
              "MonitorBenchmark.esper",
              1 / 3.0),
          new Ratio(
              "generated sliding window / hand-written",
              "WindowBenchmark.generated",
              "WindowBenchmark.handWritten",
              1 / 0.7),
          new Ratio(
              "interpreted sliding window / Esper",
              "WindowBenchmark.interpreter",
              "WindowBenchmark.esper",
              1 / 3.0),
          new Ratio(
              "ten times the collections and iterators",
              "SlicingBenchmark.collectionsTenfold",
              "SlicingBenchmark.collections",
              15),
          new Ratio(
              "atx run / parsing JSON Lines",
              "JsonLinesBenchmark.byTurns.atxRun",
              "JsonLinesBenchmark.byTurns.parseAlone",
              2),
          new Ratio(
              "atx run / a bare Xtext parse",
              "StartBenchmark.atxRun",
              "StartBenchmark.bareParse",
              1.3),
          new Ratio(
              "a cached atx run / a bare Xtext parse",
              "StartBenchmark.cachedRun",
              "StartBenchmark.bareParse",
              0.4),
          new Ratio(
              "atx check of a table / of a tiny spec",
              "TableProcessBenchmark.check",
              "TableProcessBenchmark.checkTiny",
              2),
          new Ratio(
              "a first atx run of a table / atx check of a tiny spec",
              "TableProcessBenchmark.firstRun",
              "TableProcessBenchmark.checkTiny",
              2),
          new Ratio(
              "atx equiv of tables, yes / atx check of a tiny spec",
              "TableProcessBenchmark.compareYes",
              "TableProcessBenchmark.checkTiny",
              3),
          new Ratio(
              "atx equiv of tables, no / atx check of a tiny spec",
              "TableProcessBenchmark.compareNo",
              "TableProcessBenchmark.checkTiny",
              3),
          new Ratio(
              "atx check of ten times the table, in 512 MB / of the table",
              "TableProcessBenchmark.checkTenfold",
              "TableProcessBenchmark.check",
              12),
          new Ratio(
              "atx run of the HTML escaper / sed",
              "TableProcessBenchmark.escape",
              "TableProcessBenchmark.sed",
              0.5),
          new Ratio(
              "an edit to a table / parsing and linking",
              "TableBenchmark.editToDiagnostics",
              "TableBenchmark.parseAndLink",
              2),
          new Ratio(
              "checking ten times the table, warm",
              "TableBenchmark.checkTenfold",
              "TableBenchmark.check",
              12),
          new Ratio(
              "comparing tables, warm / foma", "TableBenchmark.compare", "TableBenchmark.foma", 1),
          new Ratio(
              "checking ten times the states",
              "GrowthBenchmark.checkLarge",
              "GrowthBenchmark.check",
              15),
          new Ratio(
              "ten times the lookahead",
              "GrowthBenchmark.lookAheadLarge",
              "GrowthBenchmark.lookAhead",
              15),
          new Ratio(
              "ten times the live keys", "GrowthBenchmark.keysLarge", "GrowthBenchmark.keys", 15));

  private Benchmarks() {}

  public static void main(String[] arguments) throws CommandLineOptionException, RunnerException {
    Map<String, Result<?>> results = new HashMap<>();
    Map<String, Double> allocated = new HashMap<>();
    Map<String, Double> textTimes = new HashMap<>();
    CommandLineOptions given = new CommandLineOptions(arguments);
    String chosen = System.getProperty("workloads", "");
    String[] textRuns =
        TextBenchmark.WORKLOADS.stream()
            .flatMap(TextBenchmark::runs)
            .filter(Pattern.compile(chosen).asPredicate())
            .toArray(String[]::new);
    for (RunResult run :
        new Runner(
                new OptionsBuilder()
                    .parent(given)
                    .param("run", textRuns)
                    .shouldFailOnError(true)
                    .build())
            .run()) {
      if (run.getParams().getParamsKeys().contains("run")) {
        textTimes.put(run.getParams().getParam("run"), median(run.getPrimaryResult()));
      }
      String name =
          run.getParams().getBenchmark().substring(Benchmarks.class.getPackageName().length() + 1);
      results.put(name, run.getPrimaryResult());
      for (String counter : run.getSecondaryResults().keySet()) {
        results.put(name + "." + counter, run.getSecondaryResults().get(counter));
      }
      // With -prof gc, JMH also measures the bytes that one operation allocates.
      Optional.ofNullable(run.getSecondaryResults().get("gc.alloc.rate.norm"))
          .ifPresent(bytes -> allocated.put(name, median(bytes)));
    }
    System.out.println();
    if (!textTimes.isEmpty()) {
      TextRatios.print(textTimes);
    }
    for (Ratio ratio : RATIOS) {
      Result<?> measured = results.get(ratio.measured);
      Result<?> baseline = results.get(ratio.baseline);
      if (measured != null && baseline != null) {
        double value = median(measured) / median(baseline);
        System.out.printf(
            Locale.ROOT,
            "%s: %.2f (%.1f / %.1f ms; goal: at most %.2f, %s)%n",
            ratio.title,
            value,
            median(measured),
            median(baseline),
            ratio.goal,
            value <= ratio.goal ? "met" : "MISSED");
        if (!allocated.isEmpty()) {
          System.out.printf(
              Locale.ROOT,
              "  memory allocated: %.2f%n",
              allocated.getOrDefault(ratio.measured, Double.NaN)
                  / allocated.getOrDefault(ratio.baseline, Double.NaN));
        }
      }
    }
  }

  private static double median(Result<?> result) {
    return result.getStatistics().getPercentile(50);
  }
}
