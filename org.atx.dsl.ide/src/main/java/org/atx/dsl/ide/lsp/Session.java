package org.atx.dsl.ide.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Workspace;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/**
 * What the parts of the server share: the buffers, the lanes, and the checks that follow each edit.
 */
final class Session {
  /** Checks wait for a pause in the typing. */
  private static final long PAUSE_MILLISECONDS = 120;

  final Workspace workspace = new Workspace();
  final Protocol protocol = new Protocol();
  final Lane reading = new Lane("reading", workspace);
  final Lane checking = new Lane("checking", workspace);
  final Lane running = new Lane("running", workspace);

  private final Map<URI, Integer> versions = new HashMap<>();
  private final Map<URI, Document> published = new HashMap<>();
  private volatile long changes;
  private volatile @Nullable LanguageClient client;
  private volatile JsonElement settings = new JsonObject();
  private @Nullable Future<?> nextCheck;

  void connect(LanguageClient connected) {
    client = connected;
  }

  LanguageClient client() {
    return Objects.requireNonNull(client);
  }

  /** For a request to the client whose answer the server does not need. */
  void logRefusal(CompletableFuture<?> request) {
    request.exceptionally(
        refusal -> {
          client()
              .logMessage(
                  new MessageParams(
                      MessageType.Warning, "the editor refused a request: " + refusal));
          return null;
        });
  }

  void configure(JsonElement initializeParams) {
    settings = initializeParams;
  }

  /** What the client has said at a dotted path of its {@code initialize} request. */
  Optional<JsonElement> setting(String path) {
    Optional<JsonElement> found = Optional.of(settings);
    for (String key : path.split("\\.", -1)) {
      found =
          found.filter(JsonElement::isJsonObject).map(parent -> parent.getAsJsonObject().get(key));
    }
    return found;
  }

  boolean isOn(String path) {
    return setting(path).filter(value -> value.toString().equals("true")).isPresent();
  }

  synchronized void edited(URI uri, int version, String text) {
    workspace.setText(uri, text);
    versions.put(uri, version);
    published.remove(uri);
    recheck(List.of(uri));
  }

  synchronized void closed(URI uri) {
    workspace.close(uri);
    versions.remove(uri);
    published.remove(uri);
    client().publishDiagnostics(new PublishDiagnosticsParams(protocol.spelling(uri), List.of()));
    recheck(List.of());
  }

  /**
   * Cancels the running checks, and then checks each open file that a change has touched, the given
   * ones first.
   */
  synchronized void recheck(List<URI> first) {
    long change = changes + 1;
    changes = change;
    if (nextCheck != null) {
      nextCheck.cancel(false);
    }
    nextCheck =
        checking.later(
            PAUSE_MILLISECONDS,
            () ->
                Stream.concat(first.stream(), workspace.openFiles().stream())
                    .distinct()
                    .takeWhile(uri -> changes == change)
                    .forEach(uri -> check(uri, () -> changes != change)));
  }

  private void check(URI uri, BooleanSupplier superseded) {
    try {
      Document document = checking.document(uri).cancelledBy(superseded);
      if (!isPublished(document)) {
        publish(
            document,
            document.diagnostics().stream()
                .map(each -> protocol.diagnostic(document, each))
                .toList(),
            superseded);
      }
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // After a newer change, whatever ended this check is no fault: the next check is on its way.
      if (!superseded.getAsBoolean()) {
        StringWriter trace = new StringWriter();
        e.printStackTrace(new PrintWriter(trace));
        client().logMessage(new MessageParams(MessageType.Error, trace.toString()));
        client()
            .publishDiagnostics(
                new PublishDiagnosticsParams(
                    protocol.spelling(uri),
                    List.of(
                        new Diagnostic(
                            new Range(new Position(0, 0), new Position(0, 0)),
                            "atx could not check this file; please report it with the server's log: "
                                + e,
                            DiagnosticSeverity.Error,
                            "atx"))));
      }
    }
  }

  private synchronized boolean isPublished(Document document) {
    return document.equals(published.get(document.uri()));
  }

  private synchronized void publish(
      Document document, List<Diagnostic> diagnostics, BooleanSupplier superseded) {
    if (!superseded.getAsBoolean()) {
      published.put(document.uri(), document);
      client()
          .publishDiagnostics(
              new PublishDiagnosticsParams(
                  protocol.spelling(document.uri()), diagnostics, versions.get(document.uri())));
    }
  }

  synchronized void stop() {
    changes = changes + 1;
    List.of(reading, checking, running).forEach(Lane::stop);
  }
}
