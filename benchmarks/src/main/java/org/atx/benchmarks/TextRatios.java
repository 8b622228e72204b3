package org.atx.benchmarks;

import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The table of how generated code fares against its peers on text. */
final class TextRatios {
  private TextRatios() {}

  /** {@code times} has the median time of each run of {@link TextBenchmark}, in microseconds. */
  static void print(Map<String, Double> times) {
    System.out.println(
        "| Workload | Generated, in million chars/s | Fastest peer | Times that peer | Times Ragel | Interpreter to generated |");
    System.out.println("|---|---|---|---|---|---|");
    for (String workload : TextBenchmark.WORKLOADS) {
      Map<String, Double> own = new HashMap<>();
      TextBenchmark.runs(workload)
          .filter(times::containsKey)
          .forEach(
              run ->
                  own.put(
                      run.substring(workload.length() + 1),
                      Objects.requireNonNull(times.get(run))));
      Double generated = own.remove(Contenders.GENERATED);
      Double interpreter = own.remove(Contenders.INTERPRETER);
      if (generated != null && !own.isEmpty()) {
        Map.Entry<String, Double> fastest =
            Collections.min(own.entrySet(), Map.Entry.comparingByValue());
        System.out.printf(
            Locale.ROOT,
            "| %s | %.0f | %s | %s | %s | %s |%n",
            workload,
            1e6 / generated,
            fastest.getKey(),
            ratio(fastest.getValue(), generated),
            ratio(own.get(Contenders.RAGEL), generated),
            ratio(generated, interpreter));
      }
    }
  }

  private static String ratio(@Nullable Double over, @Nullable Double under) {
    return over == null || under == null ? "" : String.format(Locale.ROOT, "%.2f", over / under);
  }
}
