package org.atx.benchmarks;

import java.net.URI;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.ide.checking.CheckReport;
import org.atx.dsl.ide.checking.StagedChecks;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Misspells a state, each time in another way, and waits for the report. In one variant the file
 * also has an assertion whose proof runs all the while.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 15, time = 1)
@Measurement(iterations = 7, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx512m", "-XX:+UseSerialGC"})
public class TypoBenchmark {
  private static final URI FILE = URI.create("untitled:typo");
  private static final String SPEC =
      """
      @allow(equivalent-transducers)
      transducer Split : text -> text {
        accepting state s { take ([0-4]+ as $a) ([5-9]* as $b) "=" $a $b emit $a $b else emit it }
      }
      transducer Whole : text -> text {
        accepting state s { take (([0-4]+ [5-9]*) as $n) "=" $n emit $n else emit it }
      }
      transducer Typo : text -> text { state s { on "a" -> nope%d } }
      """;

  private final Workspace workspace = new Workspace();
  private final StagedChecks checks = new StagedChecks();
  private String assertion = "";
  private int edits;

  /** Another spelling makes it a new question, so that its proof never ends. */
  @Setup(Level.Iteration)
  public void startAnew() {
    assertion = "assert Split /* %d */ sameresult Whole".formatted(edits);
  }

  @Benchmark
  public CheckReport alone() {
    return misspell("", 0);
  }

  @Benchmark
  public CheckReport besideASlowProof() {
    return misspell(assertion, 1);
  }

  private CheckReport misspell(String rest, int running) {
    workspace.setText(FILE, SPEC.formatted(edits++) + rest);
    AtomicReference<CheckReport> first = new AtomicReference<>();
    checks.check(workspace.read(FILE), progress -> first.compareAndSet(null, progress));
    CheckReport report = Objects.requireNonNull(first.get());
    if (report.running() != running
        || report.diagnostics().stream().noneMatch(Diagnostic::isError)) {
      throw new IllegalStateException("this is not the report that is to be timed: " + report);
    }
    return report;
  }

  @TearDown
  public void stop() {
    checks.stop();
  }
}
