package org.atx.benchmarks;

import com.espertech.esper.common.client.EventSender;
import com.espertech.esper.common.client.configuration.Configuration;
import com.espertech.esper.compiler.client.CompilerArguments;
import com.espertech.esper.compiler.client.EPCompileException;
import com.espertech.esper.compiler.client.EPCompilerProvider;
import com.espertech.esper.runtime.client.EPDeployException;
import com.espertech.esper.runtime.client.EPRuntime;
import com.espertech.esper.runtime.client.EPRuntimeProvider;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.atx.benchmarks.generated.FileMonitor;
import org.atx.core.run.Run;
import org.atx.core.run.Runner;
import org.atx.core.term.EventType;
import org.atx.core.term.Value;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Watches 200,000 opens and closes, with about a thousand files open. Each side must find the same
 * faults.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 7, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC"})
public class MonitorBenchmark {
  private final FileLog log = new FileLog(200_000);

  /** The monitor in Esper's language: a table of the open files, merged with each event. */
  @State(Scope.Benchmark)
  public static class Esper {
    private static final String MONITOR =
        """
        @public @buseventtype create objectarray schema FileEvent(opens boolean, file string);
        @public create table OpenFiles(file string primary key);
        on FileEvent e merge OpenFiles o where o.file = e.file
          when not matched and e.opens then insert select e.file as file
          when not matched and not e.opens then insert into Misuse select e.file as file
          when matched and not e.opens then delete;
        @name('misuse') select * from Misuse;
        """;

    private final EventSender sender;
    private int faults;

    public Esper() {
      sender =
          deploy(MONITOR, "misuse", () -> faults++).getEventService().getEventSender("FileEvent");
    }
  }

  /** An Esper without timer thread and locks, which tells of each result of one statement. */
  static EPRuntime deploy(String module, String statement, Runnable onResult) {
    Configuration configuration = new Configuration();
    configuration.getRuntime().getThreading().setInternalTimerEnabled(false);
    configuration.getRuntime().getExecution().setDisableLocking(true);
    EPRuntime runtime = EPRuntimeProvider.getDefaultRuntime(configuration);
    try {
      var compiled =
          EPCompilerProvider.getCompiler().compile(module, new CompilerArguments(configuration));
      String deployment = runtime.getDeploymentService().deploy(compiled).getDeploymentId();
      runtime
          .getDeploymentService()
          .getStatement(deployment, statement)
          .addListener((added, removed, source, same) -> onResult.run());
    } catch (EPCompileException | EPDeployException e) {
      throw new IllegalStateException(e);
    }
    return runtime;
  }

  /** The transducer, loaded once. */
  @State(Scope.Benchmark)
  public static class Loaded {
    private final Transducer<Word> transducer = BenchmarkSpecs.load("monitor", "FileMonitor");
  }

  @Benchmark
  public int handWritten() {
    Map<String, Boolean> open = new HashMap<>();
    int faults = 0;
    for (int i = 0; i < log.size(); i++) {
      if (log.opens[i]) {
        open.put(log.files[i], true);
      } else if (open.remove(log.files[i]) == null) {
        faults++;
      }
    }
    return log.checked(faults + open.size());
  }

  @Benchmark
  public int generated() {
    int[] faults = {0};
    FileMonitor monitor =
        new FileMonitor(
            new FileMonitor.Listener() {
              @Override
              public void onConcern(FileMonitor.Concern concern) {
                faults[0]++;
              }

              @Override
              public void leaked(String file) {
                faults[0]++;
              }
            });
    for (int i = 0; i < log.size(); i++) {
      if (log.opens[i]) {
        monitor.open(log.files[i], "read");
      } else {
        monitor.close(log.files[i]);
      }
    }
    monitor.finish();
    return log.checked(faults[0]);
  }

  @Benchmark
  public int interpreter(Loaded loaded) {
    int[] faults = {0};
    Run<Word> run =
        Runner.of(loaded.transducer)
            .onConcern(concern -> faults[0]++)
            .streamingTo(leak -> faults[0]++)
            .start();
    EventType open = loaded.transducer.alphabet().types().get(0);
    EventType close = loaded.transducer.alphabet().types().get(1);
    Value read = Value.of("read");
    for (int i = 0; i < log.size(); i++) {
      run.feed(
          log.opens[i]
              ? open.with(Value.of(log.files[i]), read)
              : close.with(Value.of(log.files[i])));
    }
    run.finish();
    return log.checked(faults[0]);
  }

  @Benchmark
  public int esper(Esper esper) {
    esper.faults = 0;
    for (int i = 0; i < log.size(); i++) {
      esper.sender.sendEvent(new Object[] {log.opens[i], log.files[i]});
    }
    return log.checked(esper.faults);
  }
}
