package org.atx.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Whole processes on large tables, and on a large text. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 5)
@Fork(1)
public class TableProcessBenchmark {
  private static final Path FOLDER = Path.of("benchmarks/target/tables");
  private static final long TEXT_BYTES = 200_000_000;

  private static String file(String name) {
    return FOLDER.resolve(name).toString();
  }

  @Setup
  public void write() throws IOException {
    Files.createDirectories(FOLDER);
    EntityTable table = EntityTable.of(EntityTable.USUAL_SIZE);
    Files.writeString(FOLDER.resolve("tiny.atx"), EntityTable.of(3).spec());
    Files.writeString(FOLDER.resolve("table.atx"), table.spec());
    Files.writeString(FOLDER.resolve("same.atx"), table.shuffled().spec());
    Files.writeString(FOLDER.resolve("other.atx"), table.shuffled().changed().spec());
    Files.writeString(
        FOLDER.resolve("tenfold.atx"), EntityTable.of(10 * EntityTable.USUAL_SIZE).spec());
    if (!Files.exists(FOLDER.resolve("text.txt"))) {
      String line =
          "The <b>quick</b> brown fox jumps over the lazy dog, and then over the fence & away from it all.\n";
      try (Writer out = Files.newBufferedWriter(FOLDER.resolve("text.txt"))) {
        for (long size = 0; size < TEXT_BYTES; size += line.length()) {
          out.write(line);
        }
      }
    }
  }

  @Benchmark
  public void checkTiny() throws IOException, InterruptedException {
    Processes.run("./atx", "check", file("tiny.atx"));
  }

  @Benchmark
  public void check() throws IOException, InterruptedException {
    Processes.run("./atx", "check", "--strict", file("table.atx"));
  }

  @Benchmark
  public void checkTenfold() throws IOException, InterruptedException {
    Processes.run(
        0, Map.of("JAVA_OPTS", "-Xmx512m"), "./atx", "check", "--strict", file("tenfold.atx"));
  }

  /** The spec changes each time, so no table is cached. */
  @Benchmark
  public void firstRun() throws IOException, InterruptedException {
    Files.writeString(
        FOLDER.resolve("edited.atx"),
        Files.readString(FOLDER.resolve("table.atx")) + "// " + System.nanoTime());
    Processes.run("./atx", "run", file("edited.atx"), "--input", "a");
  }

  @Benchmark
  public void compareYes() throws IOException, InterruptedException {
    Processes.run("./atx", "equiv", "--same-result", file("table.atx"), file("same.atx"));
  }

  @Benchmark
  public void compareNo() throws IOException, InterruptedException {
    Processes.run(
        1, Map.of(), "./atx", "equiv", "--same-result", file("table.atx"), file("other.atx"));
  }

  @Benchmark
  public void escape() throws IOException, InterruptedException {
    Processes.run("./atx", "run", "examples/html.atx#EscapeHtml", file("text.txt"));
  }

  @Benchmark
  public void sed() throws IOException, InterruptedException {
    Processes.run(
        0,
        Map.of("LC_ALL", "C"),
        "sed",
        "s/&/\\&amp;/g; s/</\\&lt;/g; s/>/\\&gt;/g; s/\"/\\&quot;/g; s/'/\\&#39;/g",
        file("text.txt"));
  }
}
