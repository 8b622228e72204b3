package org.atx.dsl.ide.lsp;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Threads;
import org.atx.dsl.ide.checking.CheckReport;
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

  private final Session session;
  private final Map<URI, Integer> versions = new HashMap<>();
  private final Map<URI, Document> checked = new HashMap<>();
  private volatile long changes;
  private @Nullable Future<?> nextCheck;

  Checks(Session session) {
    this.session = session;
  }

  synchronized void edited(URI uri, int version, String text) {
    session.workspace.setText(uri, text);
    versions.put(uri, version);
    checked.remove(uri);
    recheck(List.of(uri));
  }

  synchronized void closed(URI uri) {
    session.workspace.close(uri);
    versions.remove(uri);
    checked.remove(uri);
    session.bars.end(uri);
    send(uri, List.of());
    // In the lane, so that it comes after a check that is under way.
    session.checking.soon(() -> session.stages.forget(uri));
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
        session.checking.later(
            PAUSE_MILLISECONDS,
            () ->
                Stream.concat(first.stream(), session.workspace.openFiles().stream())
                    .distinct()
                    .takeWhile(uri -> changes == change)
                    .forEach(uri -> check(uri, () -> changes != change)));
  }

  private void check(URI uri, BooleanSupplier superseded) {
    try {
      Document document = session.checking.document(uri).cancelledBy(superseded);
      if (!isChecked(document)) {
        session.stages.check(document, this::publish);
        noteChecked(document, superseded);
      }
    } catch (OutOfMemoryError e) {
      publishFailure(uri, Threads.OUT_OF_MEMORY, Code.LIMIT.id(), superseded);
    } catch (RuntimeException | StackOverflowError e) {
      // After a newer change, whatever ended this check is no fault: the next check is on its way.
      if (!superseded.getAsBoolean()) {
        StringWriter trace = new StringWriter();
        e.printStackTrace(new PrintWriter(trace));
        session.client.remote().logMessage(new MessageParams(MessageType.Error, trace.toString()));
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
    session.bars.end(uri);
    Range start = new Range(new Position(0, 0), new Position(0, 0));
    if (!superseded.getAsBoolean()) {
      send(uri, List.of(new Diagnostic(start, message, DiagnosticSeverity.Error, "atx", code)));
    }
  }

  private synchronized void send(URI uri, List<Diagnostic> diagnostics) {
    session
        .client
        .remote()
        .publishDiagnostics(
            new PublishDiagnosticsParams(
                session.protocol.spelling(uri), diagnostics, versions.get(uri)));
  }

  private synchronized boolean isChecked(Document document) {
    return document.equals(checked.get(document.uri()));
  }

  private synchronized void noteChecked(Document document, BooleanSupplier superseded) {
    if (!superseded.getAsBoolean()) {
      checked.put(document.uri(), document);
    }
  }

  private synchronized void publish(CheckReport report) {
    Document document = report.document();
    if (!document.isEdited() && versions.containsKey(document.uri())) {
      session.bars.show(report, session.protocol.spelling(document.uri()));
      send(
          document.uri(),
          report.diagnostics().stream()
              .map(each -> session.protocol.diagnostic(document, each))
              .toList());
      if (!report.assertions().isEmpty()) {
        session.client.askIfAble(
            "workspace.codeLens.refreshSupport", LanguageClient::refreshCodeLenses);
      }
    }
  }

  /** Cancels the running checks. */
  synchronized void stop() {
    versions.clear();
    changes = changes + 1;
  }
}
