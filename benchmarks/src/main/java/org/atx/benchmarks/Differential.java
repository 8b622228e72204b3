package org.atx.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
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
 * Runs random programs, plain and woven, and analyzes them. Weaving must change nothing that they
 * print, and each concern that a woven run reaches must be reported in every configuration. Each
 * fourth program is analyzed with predicates too, and what they confirm must be reached with its
 * harness.
 */
public final class Differential {
  private static final int INPUTS = 12;
  private static final double EFFORT = 0.05;
  private static final Pattern CONCERN = Pattern.compile("(?m)^random\\.c:.*\n");
  private static final Pattern PROBE = Pattern.compile("(?m)^probe (\\d+)$");
  private static final String PROBES =
      """
      transducer Probes : c -> c per $id {
        state waiting { on `probe($id)` -> hit }
        accepting state hit concern Probe {}
      }
      stuttering transducer Negative : c -> c {
        state watching {
          on any `f1($x)` emit assume(`$x < 0`) -> hit
          on any
        }
        accepting state hit concern NegativeArgument {}
      }
      transducer OtherLocks = reduce(Locks)
      """;
  private static final String SUPPORT =
      """
      #include <stdio.h>
      #include <stdlib.h>
      static int held[2], left = 60;
      extern int m;
      __attribute__((constructor)) static void seed(void) { srand(atoi(getenv("INPUT"))); setbuf(stdout, 0); }
      int input(void) { return rand() % 5 - 2; }
      int fuel(void) { return left > 0 && left--; }
      void lock(int *x) { held[x == &m] = 1; puts("lock"); }
      void unlock(int *x) { held[x == &m] = 0; puts("unlock"); }
      int trylock(int *x) { return !held[x == &m] && rand() % 2 && (held[x == &m] = 1); }
      void probe(int id) { printf("probe %d\\n", id); }
      void reach_error(void) {}
      """;

  private final Workshop shop;
  private final List<Transducer<Word>> transducers;
  private long reached;
  private long reported;
  private long confirmed;

  private Differential(Workshop shop) throws IOException {
    this.shop = shop;
    Spec spec =
        Spec.parse(
            Files.readString(Path.of("examples/c/locks.atx")) + PROBES, Path.of("random.atx"));
    transducers = spec.transducerNames().stream().map(spec::wordTransducer).toList();
  }

  /** Takes the number of programs. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    int programs = Integer.parseInt(arguments[0]);
    Differential test = new Differential(Workshop.create());
    test.shop.write("support.c", SUPPORT);
    test.shop.compile("-c", "support.c");
    for (int seed = 0; seed < programs; seed++) {
      test.check(seed);
    }
    test.shop.require(test.reached > programs, "the runs reach too few concerns to show anything");
    System.out.printf(
        Locale.ROOT,
        "%d random programs: their runs reach %d concerns, all among the %d that are reported; all %d confirmed paths replay: ok%n",
        programs,
        test.reached,
        test.reported,
        test.confirmed);
    test.shop.delete();
    HeapDifferential.check(2 * programs);
    NumberDifferential.check(0, programs / 2);
  }

  private void check(int seed) throws IOException, InterruptedException {
    String text = RandomProgram.of(seed);
    shop.write("random.c", text);
    CProgram program = CProgram.parse(text, "random.c", "main");
    shop.write("woven.c", Weaver.weave(transducers, program, Style.MONITOR));
    shop.compile("-o", "plain", "random.c", "support.o");
    shop.compile("-c", "woven.c");
    shop.compile("-o", "woven", "woven.o", "support.o");
    Set<String> seen = new TreeSet<>();
    for (int input = 0; input < INPUTS; input++) {
      String plain = shop.run(input, "plain");
      String woven = shop.run(input, "woven");
      shop.require(
          plain.equals(CONCERN.matcher(woven).replaceAll("")),
          "weaving changes the run on input " + input);
      PROBE
          .matcher(plain)
          .results()
          .forEach(
              probe ->
                  shop.require(
                      woven.contains("Probe for " + probe.group(1) + "\n"),
                      "the monitor misses " + probe.group()));
      CONCERN
          .matcher(woven)
          .results()
          .map(MatchResult::group)
          .map(String::strip)
          .forEach(seen::add);
    }
    for (Merge merge : Merge.values()) {
      // A union has one budget for all, so the two are compared without predicates.
      Analyzer analyzer =
          new Analyzer(merge, Analyzer.STANDARD_LIMIT, false).within(Budget.of(1, 1));
      Set<String> alarms = alarms(analyzer.analyze(transducers, program.graph()));
      shop.require(
          alarms.containsAll(seen), "with " + merge + ", the analysis misses some of " + seen);
      shop.require(
          alarms.equals(alarms(analyzer.analyze(Analyzer.united(transducers), program.graph()))),
          "with " + merge + ", the union has other verdicts");
      reported += merge == Merge.SEPARATE ? alarms.size() : 0;
    }
    if (seed % 4 == 0) {
      Result result =
          Analyzer.standard()
              .within(Budget.standard().times(EFFORT))
              .analyze(transducers, program.graph());
      shop.require(alarms(result).containsAll(seen), "the predicates refute some of " + seen);
      replay(result);
    }
    reached += seen.size();
  }

  /** With its harness, the woven program must report each confirmed alarm. */
  private void replay(Result result) throws IOException, InterruptedException {
    Map<String, String> runs = new HashMap<>();
    for (Result.Alarm alarm : result.alarms().stream().filter(Result.Alarm::isConfirmed).toList()) {
      String harness = alarm.harness().orElseThrow().code();
      if (!runs.containsKey(harness)) {
        shop.write("harness.c", harness + "void reach_error(void) {}\n");
        shop.compile("-o", "replay", "woven.o", "harness.c");
        runs.put(harness, shop.run(0, "replay"));
      }
      shop.require(
          runs.getOrDefault(harness, "").contains(title(alarm) + "\n"),
          title(alarm) + " does not replay");
      confirmed++;
    }
  }

  private static String title(Result.Alarm alarm) {
    return alarm.position()
        + ": "
        + alarm.concern()
        + alarm.key().map(key -> " for " + key).orElse("");
  }

  private Set<String> alarms(Result result) {
    shop.require(result.doubts().isEmpty(), "the answer is unknown: " + result.doubts());
    return result.alarms().stream().map(Differential::title).collect(Collectors.toSet());
  }
}
