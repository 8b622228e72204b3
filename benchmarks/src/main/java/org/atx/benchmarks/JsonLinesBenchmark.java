package org.atx.benchmarks;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import org.atx.cli.Main;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The whole of {@code atx run} in a warm JVM, loading the spec too, against parsing its input
 * alone.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 6, time = 5000, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 21, time = 1000, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC"})
public class JsonLinesBenchmark {
  private final FileLog log = new FileLog(1_000_000);
  private final byte[] input = log.jsonLines().getBytes(StandardCharsets.UTF_8);

  /** The latest time of each side, in milliseconds. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Times {
    public double atxRun;
    public double parseAlone;
  }

  /** A shared machine has slow spells of many seconds, which this way hit both sides alike. */
  @Benchmark
  public void byTurns(Times times, Blackhole sink) throws IOException {
    long start = System.nanoTime();
    sink.consume(atxRun());
    long between = System.nanoTime();
    parseAlone(sink);
    times.atxRun = (between - start) / 1e6;
    times.parseAlone = (System.nanoTime() - between) / 1e6;
  }

  private void parseAlone(Blackhole sink) throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(new ByteArrayInputStream(input))) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.VALUE_STRING) {
          sink.consume(parser.getText());
        } else if (token == JsonToken.VALUE_NUMBER_INT) {
          sink.consume(parser.getLongValue());
        }
      }
    }
  }

  private int atxRun() {
    ByteArrayOutputStream concerns = new ByteArrayOutputStream();
    new Main(new ByteArrayInputStream(input), OutputStream.nullOutputStream(), concerns)
        .execute("run", BenchmarkSpecs.path("monitor").toString());
    return log.checked(
        (int)
            concerns
                .toString(StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.contains("concern"))
                .count());
  }
}
