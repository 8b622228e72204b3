package org.atx.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.atx.analysis.Analyzer;
import org.atx.analysis.Result;
import org.atx.analysis.c.CProgram;
import org.atx.core.Budget;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.Spec;

/**
 * Lets gcc's binaries judge the predicates. A random program is run once to see some of its values.
 * Then it gets a probe where each value is that one, and a probe where it is not. Each probe that a
 * run reaches must have an alarm, and each confirmed alarm must be reached with its harness.
 */
public final class NumberDifferential {
  private static final int INPUTS = 6;
  private static final Pattern CHECK = Pattern.compile("(?m)^check\\((\\d+), (.*)\\);$");
  private static final Pattern SEEN = Pattern.compile("(?m)^check (\\d+) (\\d+)$");
  private static final Pattern PROBE = Pattern.compile("(?m)^probe (\\d+)$");
  private static final String RULE =
      """
      @allow(nondeterministic)
      transducer Probes : c -> c {
        state waiting {
          on `probe($_)` -> hit
          on any
        }
        accepting state hit concern Probe {}
      }
      """;
  private static final String OUTPUT =
      """
      #include <stdio.h>
      void check(int number, long value) { printf("check %d %lu\\n", number, value); }
      void probe(int line) { printf("probe %d\\n", line); fflush(stdout); }
      """;
  private static final String INPUT =
      """
      #include <stdlib.h>
      __attribute__((constructor)) static void seed(void) { srand(atoi(getenv("INPUT")) + 1); }
      int input(void) { return rand() % 3 ? rand() % 7 - 3 : rand() % 2 ? rand() : 2147483647 + rand() % 2; }
      unsigned char byte(void) { return input(); }
      """;

  private final Workshop shop;
  private final Transducer<?> rule = Spec.parse(RULE, Path.of("random.atx")).transducer();
  private int reached;
  private int unreached;
  private int proved;
  private int confirmed;

  private NumberDifferential(Workshop shop) {
    this.shop = shop;
  }

  /** Takes the number of programs, and perhaps the first seed. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    check(
        arguments.length > 1 ? Integer.parseInt(arguments[1]) : 0, Integer.parseInt(arguments[0]));
  }

  static void check(int first, int programs) throws IOException, InterruptedException {
    NumberDifferential test = new NumberDifferential(Workshop.create());
    test.shop.write("output.c", OUTPUT);
    test.shop.write("input.c", INPUT);
    test.shop.compile("-c", "output.c", "input.c");
    for (int seed = first; seed < first + programs; seed++) {
      test.compare(seed);
    }
    test.shop.require(
        test.proved > programs && test.confirmed > programs,
        "%d proved and %d confirmed probes are too few to show anything"
            .formatted(test.proved, test.confirmed));
    System.out.printf(
        Locale.ROOT,
        "%d random programs with numbers: their runs reach %d probes, each with its alarm; of %d others, %d are proved unreachable; all %d confirmed paths replay: ok%n",
        programs,
        test.reached,
        test.unreached,
        test.proved,
        test.confirmed);
    test.shop.delete();
  }

  /** The program with two probes for each check. A probe's number is its line. */
  private String probed(String text) throws IOException, InterruptedException {
    shop.write("random.c", text);
    shop.compile("-o", "plain", "random.c", "output.o", "input.o");
    Map<String, String> values = new HashMap<>();
    SEEN.matcher(shop.run(0, "plain"))
        .results()
        .forEach(seen -> values.put(seen.group(1), seen.group(2)));
    String probes =
        CHECK
            .matcher(text)
            .replaceAll(
                check ->
                    Matcher.quoteReplacement(
                        "if ((long) (%s) == (long) %su) probe(LINE);\nelse probe(LINE);"
                            .formatted(check.group(2), values.getOrDefault(check.group(1), "0"))));
    StringBuilder numbered = new StringBuilder();
    List<String> lines = probes.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      numbered.append(lines.get(i).replace("LINE", Integer.toString(i + 1))).append('\n');
    }
    return numbered.toString();
  }

  private void compare(int seed) throws IOException, InterruptedException {
    String text = probed(RandomNumberProgram.of(seed));
    shop.write("random.c", text);
    shop.compile("-c", "random.c");
    shop.compile("-o", "plain", "random.o", "output.o", "input.o");
    Set<Integer> seen = new TreeSet<>();
    for (int input = 0; input < INPUTS; input++) {
      seen.addAll(probes(shop.run(input, "plain")));
    }
    Result result =
        Analyzer.standard()
            .within(Budget.standard().times(0.25))
            .analyze(List.of(rule), CProgram.parse(text, "random.c", "main").graph());
    Set<Integer> alarms =
        result.alarms().stream().map(alarm -> alarm.position().line()).collect(Collectors.toSet());
    shop.require(result.doubts().isEmpty(), "the answer is unknown: " + result.doubts());
    shop.require(
        alarms.containsAll(seen),
        "with seed " + seed + ", the alarms " + alarms + " miss some of " + seen);
    Map<String, Set<Integer>> replays = new HashMap<>();
    for (Result.Alarm alarm : result.alarms().stream().filter(Result.Alarm::isConfirmed).toList()) {
      String harness = alarm.harness().orElseThrow().code();
      if (!replays.containsKey(harness)) {
        shop.write("harness.c", harness);
        shop.compile("-o", "replay", "random.o", "output.o", "harness.c");
        replays.put(harness, probes(shop.run(0, "replay")));
      }
      shop.require(
          replays.getOrDefault(harness, Set.of()).contains(alarm.position().line()),
          "with seed " + seed + ", the path to " + alarm.position() + " does not replay");
      confirmed++;
    }
    int all = (int) text.lines().filter(line -> line.matches(".* probe\\(\\d+\\);")).count();
    reached += seen.size();
    unreached += all - seen.size();
    proved += all - alarms.size();
  }

  private static Set<Integer> probes(String output) {
    return PROBE
        .matcher(output)
        .results()
        .map(probe -> Integer.valueOf(probe.group(1)))
        .collect(Collectors.toSet());
  }
}
