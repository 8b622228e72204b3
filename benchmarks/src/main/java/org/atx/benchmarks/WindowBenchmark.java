package org.atx.benchmarks;

import com.espertech.esper.common.client.EventSender;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.atx.benchmarks.generated.SlidingWindow;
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
 * Watches 200,000 failed logins for three of one host within five minutes. The window holds 3,000
 * of them, from 20,000 hosts. Each side must raise the same number of alerts.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 7, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC"})
public class WindowBenchmark {
  private static final int SIZE = 200_000;
  private static final long WINDOW_SECONDS = 300;
  private static final long STEP_MILLISECONDS = 100;

  private final String[] hosts = new String[SIZE];
  private final Instant[] times = new Instant[SIZE];
  private final int expected;

  public WindowBenchmark() {
    Random random = new Random(1);
    for (int i = 0; i < SIZE; i++) {
      int host = random.nextInt(20_000);
      hosts[i] = "10.0." + host / 256 + "." + host % 256;
      times[i] = Instant.ofEpochMilli(1_772_000_000_000L + i * STEP_MILLISECONDS);
    }
    expected = countAlerts(hosts, times);
  }

  /** The monitor in Esper's language: a window on the events' own times, counted by host. */
  @State(Scope.Benchmark)
  public static class Esper {
    private static final String MONITOR =
        """
        @public @buseventtype create objectarray schema Failed(host string, millis long);
        @name('alert')
        select host, millis from Failed#ext_timed(millis, 300001 msec) group by host having count(*) >= 3;
        """;

    private final EventSender sender;
    private int alerts;

    /** Each round comes a day after the one before, which empties the window. */
    private long offset;

    public Esper() {
      sender =
          MonitorBenchmark.deploy(MONITOR, "alert", () -> alerts++)
              .getEventService()
              .getEventSender("Failed");
    }
  }

  /** The transducer, loaded once. */
  @State(Scope.Benchmark)
  public static class Loaded {
    private final Transducer<Word> transducer = BenchmarkSpecs.load("window", "SlidingWindow");
  }

  /** The failures of one host in the window. */
  private static final class Tally {
    private final String host;
    private int count;

    Tally(String host) {
      this.host = host;
    }
  }

  private record Failure(Tally tally, Instant expiry) {}

  /** It forgets quiet hosts too, and relies on the log being in order. */
  private static int countAlerts(String[] hosts, Instant[] times) {
    Map<String, Tally> tallies = new HashMap<>();
    Deque<Failure> window = new ArrayDeque<>();
    int alerts = 0;
    for (int i = 0; i < hosts.length; i++) {
      while (!window.isEmpty() && window.getFirst().expiry.isBefore(times[i])) {
        Tally old = window.removeFirst().tally;
        if (--old.count == 0) {
          tallies.remove(old.host);
        }
      }
      Tally tally = tallies.computeIfAbsent(hosts[i], Tally::new);
      window.addLast(new Failure(tally, times[i].plusSeconds(WINDOW_SECONDS)));
      alerts += ++tally.count >= 3 ? 1 : 0;
    }
    return alerts;
  }

  private int checked(int alerts) {
    if (alerts != expected) {
      throw new IllegalStateException(alerts + " alerts of " + expected);
    }
    return alerts;
  }

  @Benchmark
  public int handWritten() {
    return checked(countAlerts(hosts, times));
  }

  @Benchmark
  public int generated() {
    int[] alerts = {0};
    SlidingWindow monitor =
        new SlidingWindow(
            new SlidingWindow.Listener() {
              @Override
              public void alert(String host) {
                alerts[0]++;
              }
            });
    for (int i = 0; i < SIZE; i++) {
      monitor.failed(hosts[i], times[i]);
    }
    monitor.finish();
    return checked(alerts[0]);
  }

  @Benchmark
  public int interpreter(Loaded loaded) {
    int[] alerts = {0};
    Run<Word> run = Runner.of(loaded.transducer).streamingTo(alert -> alerts[0]++).start();
    EventType failed = loaded.transducer.alphabet().types().get(0);
    for (int i = 0; i < SIZE; i++) {
      run.feed(failed.with(Value.of(hosts[i]), Value.of(times[i])));
    }
    run.finish();
    return checked(alerts[0]);
  }

  @Benchmark
  public int esper(Esper esper) {
    esper.alerts = 0;
    esper.offset += TimeUnit.DAYS.toMillis(1);
    for (int i = 0; i < SIZE; i++) {
      esper.sender.sendEvent(new Object[] {hosts[i], times[i].toEpochMilli() + esper.offset});
    }
    return checked(esper.alerts);
  }
}
