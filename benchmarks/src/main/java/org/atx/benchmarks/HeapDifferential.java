package org.atx.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.atx.analysis.Analyzer;
import org.atx.analysis.Result;
import org.atx.analysis.c.CProgram;
import org.atx.analysis.cpa.Merge;
import org.atx.analysis.weave.Style;
import org.atx.analysis.weave.Weaver;
import org.atx.core.Budget;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.Spec;

/**
 * Lets AddressSanitizer judge the rule for freed memory on random programs. Where it finds a fault,
 * the analysis must have an alarm on that line; a confirmed alarm must replay; and a woven monitor
 * must stop where it does, and nowhere else.
 */
final class HeapDifferential {
  private static final int INPUTS = 5;
  private static final double EFFORT = 0.05;
  private static final Pattern FAULT = Pattern.compile("fault at (\\d+)");
  private static final String SUPPORT =
      """
      #include <stdlib.h>
      static char *held;
      __attribute__((constructor)) static void seed(void) { srand(atoi(getenv("INPUT"))); }
      int input(void) { return rand() % 3; }
      void keep(char *block) { held = block; }
      char *kept(void) { return held; }
      """;
  private static final String REPORTER =
      """
      #include <stdio.h>
      #include <stdlib.h>
      int line, sink;
      const char *__asan_default_options(void) { return "detect_leaks=0:symbolize=0"; }
      void __asan_on_error(void) { fprintf(stderr, "fault at %d\\n", line); }
      void reach_error(void) { __asan_on_error(); _Exit(1); }
      """;

  private final Workshop shop;
  private final List<Transducer<Word>> rule;
  private int faulty;
  private int proved;
  private int confirmed;

  private HeapDifferential(Workshop shop) throws IOException {
    this.shop = shop;
    Path file = Path.of("examples/c/memory.atx");
    rule = List.of(Spec.parse(Files.readString(file), file).wordTransducer("Freed"));
  }

  static void check(int programs) throws IOException, InterruptedException {
    HeapDifferential test = new HeapDifferential(Workshop.create());
    test.shop.write("support.c", SUPPORT);
    test.shop.write("reporter.c", REPORTER);
    test.shop.compile("-c", "support.c", "reporter.c");
    for (int seed = 0; seed < programs; seed++) {
      test.compare(seed);
    }
    test.shop.require(
        test.faulty > programs / 10 && test.proved > programs / 10,
        "%d faulty and %d proved programs are too few to show anything"
            .formatted(test.faulty, test.proved));
    System.out.printf(
        Locale.ROOT,
        "%d random programs with pointers: AddressSanitizer finds faults in %d, each with its alarm and its stop of the monitor; %d are proved safe; all %d confirmed paths replay: ok%n",
        programs,
        test.faulty,
        test.proved,
        test.confirmed);
    test.shop.delete();
  }

  private void compare(int seed) throws IOException, InterruptedException {
    String text = RandomHeapProgram.of(seed);
    CProgram program = CProgram.parse(text, "random.c", "main");
    shop.write("random.c", text);
    shop.write("woven.c", Weaver.weave(rule, program, Style.MONITOR));
    shop.compile("-fsanitize=address", "-fno-builtin", "-c", "-o", "judged.o", "random.c");
    shop.compile("-fsanitize=address", "-o", "judged", "judged.o", "support.o", "reporter.o");
    shop.compile("-o", "woven", "woven.c", "support.o", "reporter.o");
    Set<Integer> faults = new TreeSet<>();
    for (int input = 0; input < INPUTS; input++) {
      String judged = shop.run(input, "judged");
      shop.require(
          judged.equals("status 0")
              || judged.contains("heap-use-after-free")
              || judged.contains("double-free"),
          judged);
      shop.require(
          line(judged).equals(line(shop.run(input, "woven"))),
          "on input " + input + ", the monitor differs from AddressSanitizer");
      line(judged).ifPresent(faults::add);
    }
    for (Merge merge : Merge.values()) {
      Result result =
          new Analyzer(merge, Analyzer.STANDARD_LIMIT, false)
              .within(Budget.standard().times(EFFORT))
              .analyze(rule, program.graph());

      Set<Integer> alarms =
          result.alarms().stream()
              .map(alarm -> alarm.position().line())
              .collect(Collectors.toSet());
      shop.require(
          alarms.containsAll(faults),
          "with " + merge + ", the alarms on lines " + alarms + " miss some of " + faults);
      for (Result.Alarm alarm :
          merge == Merge.SEPARATE ? result.alarms() : List.<Result.Alarm>of()) {
        replay(alarm);
      }
      proved += merge == Merge.SEPARATE && result.outcome() == Result.Outcome.NONE ? 1 : 0;
    }
    faulty += faults.isEmpty() ? 0 : 1;
  }

  /** With its harness, a confirmed path must lead AddressSanitizer to a fault on its line. */
  private void replay(Result.Alarm alarm) throws IOException, InterruptedException {
    if (alarm.isConfirmed()) {
      shop.write("harness.c", alarm.harness().orElseThrow().code());
      shop.compile("-fsanitize=address", "-o", "replay", "judged.o", "reporter.o", "harness.c");
      shop.require(
          line(shop.run(0, "replay")).equals(Optional.of(alarm.position().line())),
          "the path to " + alarm.position() + " does not replay");
      confirmed++;
    }
  }

  private static Optional<Integer> line(String output) {
    return FAULT
        .matcher(output)
        .results()
        .findFirst()
        .map(fault -> Integer.valueOf(fault.group(1)));
  }
}
