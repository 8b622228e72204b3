package org.atx.benchmarks;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.atx.core.decide.Decider;
import org.atx.core.decide.Relation;
import org.atx.core.domain.Domains;
import org.atx.core.term.Term;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.Spec;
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
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Edits, checks and compares large tables in a warm JVM. The peer needs {@code foma} on the path.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+UseSerialGC"})
public class TableBenchmark {
  private static final URI FILE = URI.create("untitled:table");

  private final EntityTable table = EntityTable.of(EntityTable.USUAL_SIZE);
  private final EntityTable same = table.shuffled();
  private final String text = table.spec();
  private final String tenfold = EntityTable.of(10 * EntityTable.USUAL_SIZE).spec();
  private final Workspace workspace = new Workspace();
  private int edits;

  private String edited(String spec) {
    return spec.replaceFirst("emit \"", "emit \"" + edits++);
  }

  private static List<Diagnostic> none(List<Diagnostic> diagnostics) {
    if (!diagnostics.isEmpty()) {
      throw new IllegalStateException(diagnostics.get(0).toString());
    }
    return diagnostics;
  }

  @Benchmark
  public Document parseAndLink() {
    workspace.setText(FILE, edited(text));
    Document document = workspace.read(FILE);
    EcoreUtil2.resolveLazyCrossReferences(document.file(), CancelIndicator.NullImpl);
    return document;
  }

  @Benchmark
  public List<Diagnostic> editToDiagnostics() {
    workspace.setText(FILE, edited(text));
    return none(workspace.read(FILE).diagnostics());
  }

  @Benchmark
  public List<Diagnostic> check() {
    return none(Spec.parse(edited(text), Path.of("table.atx")).diagnostics());
  }

  @Benchmark
  public List<Diagnostic> checkTenfold() {
    return none(Spec.parse(edited(tenfold), Path.of("table.atx")).diagnostics());
  }

  /** From the lists of entries to the verdict, as foma does. */
  @Benchmark
  public void compare() {
    if (!Decider.standard().compare(build(table), Relation.SAME_RESULT, build(same)).isYes()) {
      throw new IllegalStateException("the tables are the same");
    }
  }

  private static Transducer<Word> build(EntityTable table) {
    TransducerBuilder<Word, Word> builder =
        Transducer.builder("T", Domains.textInput(), Domains.textOutput());
    StateBuilder<Word, Word> scan = builder.state("scan").accepting().ordered();
    table
        .longestFirst()
        .forEach(
            key ->
                scan.take(Words.text(key)).emit(Words.text(table.entries().getOrDefault(key, ""))));
    scan.otherwise().emit(Words.insert(Term.IT));
    return builder.build();
  }

  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  public void foma() throws IOException, InterruptedException {
    Path script = Path.of("benchmarks/target/compare.foma");
    Files.writeString(script, table.foma() + same.foma() + "test equivalent\n");
    Processes.run("foma", "-f", script.toString());
  }
}
