package org.atx.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.atx.dsl.ide.lsp.AtxLanguageServer;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageServer;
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
 * Misspells a state, each time in another way, and waits until the language server says so. In one
 * variant the file also has an assertion whose proof runs all the while.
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
  private static final String FILE = "untitled:typo";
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

  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Launcher<LanguageServer> connection = connect();
  private final Future<Void> listening = connection.startListening();
  private final LanguageServer server = connection.getRemoteProxy();

  private String assertion = "";
  private int edits;

  /** All that this client listens to. */
  public final class Listener {
    @JsonNotification("textDocument/publishDiagnostics")
    public void publish(PublishDiagnosticsParams diagnostics) {
      published.add(diagnostics);
    }
  }

  private Launcher<LanguageServer> connect() {
    try {
      Pipe requests = Pipe.open();
      Pipe answers = Pipe.open();
      threads.execute(
          () ->
              AtxLanguageServer.serve(
                  Channels.newInputStream(requests.source()),
                  Channels.newOutputStream(answers.sink()),
                  "0"));
      return new Launcher.Builder<LanguageServer>()
          .setLocalService(new Listener())
          .setRemoteInterface(LanguageServer.class)
          .setInput(Channels.newInputStream(answers.source()))
          .setOutput(Channels.newOutputStream(requests.sink()))
          .setExecutorService(threads)
          .create();

    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Setup
  public void open() {
    InitializeParams start = new InitializeParams();
    start.setCapabilities(new ClientCapabilities());
    server.initialize(start).join();
    server
        .getTextDocumentService()
        .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(FILE, "atx", 0, "")));
  }

  /** Another spelling makes it a new question, so that its proof never ends. */
  @Setup(Level.Iteration)
  public void startAnew() {
    assertion = "assert Split /* %d */ sameresult Whole".formatted(edits);
  }

  @Benchmark
  public PublishDiagnosticsParams alone() throws InterruptedException {
    return misspell("");
  }

  @Benchmark
  public PublishDiagnosticsParams besideASlowProof() throws InterruptedException {
    return misspell(assertion);
  }

  private PublishDiagnosticsParams misspell(String rest) throws InterruptedException {
    edits++;
    server
        .getTextDocumentService()
        .didChange(
            new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(FILE, edits),
                List.of(new TextDocumentContentChangeEvent(SPEC.formatted(edits) + rest))));
    PublishDiagnosticsParams report = published.take();
    while (report.getVersion() != edits) {
      report = published.take();
    }
    // A proof that had ended would be unknown, and so a second diagnostic.
    if (report.getDiagnostics().size() != 1 || !report.toString().contains("nope" + edits)) {
      throw new IllegalStateException("this is not the report that is to be timed: " + report);
    }
    return report;
  }

  @TearDown
  public void stop() {
    server.shutdown().join();
    server.exit();
    listening.cancel(true);
    threads.shutdownNow();
  }
}
