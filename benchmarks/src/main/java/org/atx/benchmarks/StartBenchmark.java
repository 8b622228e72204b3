package org.atx.benchmarks;

import java.io.File;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.atx.dsl.AtxStandaloneSetup;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Whole processes: {@code atx run} on a small spec, and a plain JVM that only parses that spec from
 * the same jar.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2)
@Measurement(iterations = 7)
@Fork(1)
public class StartBenchmark {
  private static final String SPEC = "examples/html.atx";

  /** The bare parse. */
  public static void main(String[] arguments) {
    XtextResourceSet files =
        new AtxStandaloneSetup()
            .createInjectorAndDoEMFRegistration()
            .getInstance(XtextResourceSet.class);
    System.exit(files.getResource(URI.createFileURI(SPEC), true).getErrors().size());
  }

  /** The table of the spec is in the cache, after the warm-up. */
  @Benchmark
  public void cachedRun() throws IOException, InterruptedException {
    Processes.run("./atx", "run", SPEC + "#EscapeHtml", "--input", "a<b");
  }

  /** With {@code --lines}, the spec is read each time. */
  @Benchmark
  public void atxRun() throws IOException, InterruptedException {
    Processes.run("./atx", "run", SPEC + "#EscapeHtml", "--lines", "--input", "a<b");
  }

  @Benchmark
  public void bareParse() throws IOException, InterruptedException {
    Processes.run(
        Processes.JAVA,
        "-cp",
        "org.atx.cli/target/atx.jar" + File.pathSeparator + "benchmarks/target/classes",
        StartBenchmark.class.getName());
  }
}
