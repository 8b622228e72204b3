package org.atx.benchmarks;

import java.net.URI;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Workspace;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.util.CancelIndicator;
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

/**
 * Edits one transducer of a spec of 2,000 lines, each time to a text that was never checked before.
 * The spec has 80 different transducers with lookahead, captures, tests and assertions.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 12, time = 1)
@Measurement(iterations = 7, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms500m", "-Xmx500m", "-XX:+AlwaysPreTouch", "-XX:+UseSerialGC"})
public class EditBenchmark {
  private static final URI FILE = URI.create("untitled:large");
  private static final int TRANSDUCERS = 80;
  private static final String PART =
      """
      word key%1$d = "key%1$d" [a-z]*

      /** Masks the values of one key, outside of comments and quotes. */
      transducer Mask%1$d : text -> text {
        accepting ordered state scan {
          take key%1$d as $key "=" emit "${key}=" -> value
          on "#" emit it -> comment
          take "'" [^']* "'" emit it
          else emit it
        }
        accepting ordered state value {
          on [0-9] [0-9] emit "*"
          on [ \\n] emit it -> scan
          else emit "?"
        }
        accepting state comment {
          on "\\n" emit "<%2$s>" -> scan
          else
        }
      }

      test Mask%1$d on "a key%1$d=123 b" gives "a key%1$d=**? b"
      test Mask%1$d on "'key%1$d=1' # gone" gives "'key%1$d=1' #"
      assert deterministic Mask%1$d

      """;

  private final Workspace workspace = new Workspace();
  private final String text =
      IntStream.range(0, TRANSDUCERS)
          .mapToObj(i -> PART.formatted(i, i == TRANSDUCERS / 2 ? "EDITED" : ""))
          .collect(Collectors.joining());
  private int edits;

  /** The file has been open before the first edit. */
  @Setup
  public void open() {
    editToDiagnostics();
  }

  private Document edit() {
    workspace.setText(FILE, text.replace("EDITED", Integer.toString(edits++)));
    return workspace.read(FILE);
  }

  @Benchmark
  public Document parseAndLink() {
    Document document = edit();
    EcoreUtil2.resolveLazyCrossReferences(document.file(), CancelIndicator.NullImpl);
    return document;
  }

  @Benchmark
  public List<Diagnostic> editToDiagnostics() {
    List<Diagnostic> diagnostics = edit().diagnostics();
    if (!diagnostics.isEmpty()) {
      throw new IllegalStateException("a fault would cut the checks short: " + diagnostics.get(0));
    }
    return diagnostics;
  }
}
