package org.atx.cli.report;

import static org.atx.cli.io.Json.object;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.atx.cli.io.Json;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;

/** Writes diagnostics for people and for scripts. */
public final class DiagnosticReports {
  private DiagnosticReports() {}

  public static void text(List<Diagnostic> diagnostics, Writer out) throws IOException {
    for (Diagnostic diagnostic : diagnostics) {
      out.write(diagnostic + "\n");
    }
  }

  public static void json(List<Diagnostic> diagnostics, Writer out) throws IOException {
    Json.writeLine(diagnostics.stream().map(DiagnosticReports::json).toList(), out);
  }

  private static Map<String, Object> json(Diagnostic diagnostic) {
    SourceRange range = diagnostic.range();
    return object(
        "file", range.source().name(),
        "line", range.line(),
        "column", range.column(),
        "severity", diagnostic.severity().toString(),
        "code", diagnostic.code().id(),
        "message", diagnostic.message(),
        "witness", diagnostic.witness());
  }
}
