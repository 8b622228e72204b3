package org.atx.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.core.run.Run;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.term.EventType;
import org.atx.core.term.Value;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.Spec;
import org.atx.dsl.diagnostic.Diagnostic;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Three jobs at a usual size, and at ten times that. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC"})
public class GrowthBenchmark {
  private static final int STATES = 100;
  private static final int LETTERS = 100_000;
  private static final int KEYS = 100_000;

  private final Transducer<Word> monitor = BenchmarkSpecs.load("monitor", "FileMonitor");
  private final Transducer<Word> ahead =
      Spec.parse(
              "transducer T : text -> text { state q { on \"a\"* \"b\" emit \"x\" else emit it } }",
              Path.of("ahead.atx"))
          .wordTransducer("T");
  private int checks;

  /** Each text is new, so that no result is remembered. */
  private int checkStates(int states) {
    checks++;
    String body =
        IntStream.range(0, states)
            .mapToObj(
                i ->
                    "state q%d {\n  take [0-9]+ \";\" emit \"%d.%d\" -> q%d\n  else emit it\n}\n"
                        .formatted(i, checks, i, (i + 1) % states))
            .collect(Collectors.joining());
    List<Diagnostic> found =
        Spec.parse("transducer T : text -> text {\n" + body + "}", Path.of("large.atx"))
            .diagnostics();
    if (!found.isEmpty()) {
      throw new IllegalStateException("a finding would cut the checks short: " + found.get(0));
    }
    return checks;
  }

  private RunResult<Word> open(int keys) {
    Run<Word> run = Runner.of(monitor).start();
    EventType open = monitor.alphabet().types().get(0);
    IntStream.range(0, keys)
        .forEach(key -> run.feed(open.with(Value.of("file" + key), Value.of("read"))));
    return run.finish();
  }

  @Benchmark
  public int check() {
    return checkStates(STATES);
  }

  @Benchmark
  public int checkLarge() {
    return checkStates(10 * STATES);
  }

  @Benchmark
  public RunResult<Word> lookAhead() {
    return Runner.of(ahead).run("a".repeat(LETTERS));
  }

  @Benchmark
  public RunResult<Word> lookAheadLarge() {
    return Runner.of(ahead).run("a".repeat(10 * LETTERS));
  }

  @Benchmark
  public RunResult<Word> keys() {
    return open(KEYS);
  }

  @Benchmark
  public RunResult<Word> keysLarge() {
    return open(10 * KEYS);
  }
}
