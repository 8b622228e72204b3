package org.atx.dsl.ide.lsp;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.atx.dsl.diagnostic.Code;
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

/** Checks the open files after each change, and publishes their diagnostics. */
final class Checks {
  /** Checks wait for a pause in the typing. */
  private static final long PAUSE_MILLISECONDS = 120;

  private final Workspace workspace;
  private final Protocol protocol;
  private final Lane lane;
  private final Supplier<LanguageClient> client;
  private final Map<URI, Integer> versions = new HashMap<>();
  private final Map<URI, Document> published = new HashMap<>();
  private volatile long changes;
  private @Nullable Future<?> nextCheck;

  Checks(Workspace workspace, Protocol protocol, Lane lane, Supplier<LanguageClient> client) {
    this.workspace = workspace;
    this.protocol = protocol;
    this.lane = lane;
    this.client = client;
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
    send(uri, List.of());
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
        lane.later(
            PAUSE_MILLISECONDS,
            () ->
                Stream.concat(first.stream(), workspace.openFiles().stream())
                    .distinct()
                    .takeWhile(uri -> changes == change)
                    .forEach(uri -> check(uri, () -> changes != change)));
  }

  private void check(URI uri, BooleanSupplier superseded) {
    try {
      Document document = lane.document(uri).cancelledBy(superseded);
      if (!isPublished(document)) {
        publish(
            document,
            document.diagnostics().stream()
                .map(each -> protocol.diagnostic(document, each))
                .toList(),
            superseded);
      }
    } catch (OutOfMemoryError e) {
      publishFailure(uri, Lane.OUT_OF_MEMORY, Code.LIMIT.id(), superseded);
    } catch (RuntimeException | StackOverflowError e) {
      // After a newer change, whatever ended this check is no fault: the next check is on its way.
      if (!superseded.getAsBoolean()) {
        StringWriter trace = new StringWriter();
        e.printStackTrace(new PrintWriter(trace));
        client.get().logMessage(new MessageParams(MessageType.Error, trace.toString()));
        publishFailure(
            uri,
            "atx could not check this file; please report it with the server's log: " + e,
            null,
            superseded);
      }
    }
  }

  private synchronized void publishFailure(
      URI uri, String message, @Nullable String code, BooleanSupplier superseded) {
    Range start = new Range(new Position(0, 0), new Position(0, 0));
    if (!superseded.getAsBoolean()) {
      send(uri, List.of(new Diagnostic(start, message, DiagnosticSeverity.Error, "atx", code)));
    }
  }

  private synchronized void send(URI uri, List<Diagnostic> diagnostics) {
    client
        .get()
        .publishDiagnostics(
            new PublishDiagnosticsParams(protocol.spelling(uri), diagnostics, versions.get(uri)));
  }

  private synchronized boolean isPublished(Document document) {
    return document.equals(published.get(document.uri()));
  }

  private synchronized void publish(
      Document document, List<Diagnostic> diagnostics, BooleanSupplier superseded) {
    if (!superseded.getAsBoolean()) {
      published.put(document.uri(), document);
      send(document.uri(), diagnostics);
    }
  }

  /** Cancels the running checks. */
  synchronized void stop() {
    changes = changes + 1;
  }
}
