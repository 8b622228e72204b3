package org.atx.cli.report;

import static org.atx.cli.report.Json.object;

import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.Severity;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;

/** Writes diagnostics for people, for scripts, and for code-scanning tools. */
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

  /** Writes a log in SARIF 2.1.0. */
  public static void sarif(List<Diagnostic> diagnostics, String version, Writer out)
      throws IOException {
    List<?> rules =
        diagnostics.stream()
            .map(Diagnostic::code)
            .distinct()
            .sorted()
            .map(
                code -> object("id", code.id(), "shortDescription", object("text", code.summary())))
            .toList();
    Map<String, Object> run =
        object(
            "tool", object("driver", object("name", "atx", "version", version, "rules", rules)),
            "columnKind", "unicodeCodePoints",
            "results", diagnostics.stream().map(DiagnosticReports::result).toList());
    sarifLog(run, out);
  }

  static void sarifLog(Map<String, Object> run, Writer out) throws IOException {
    Json.writeLine(
        object(
            "$schema",
            "https://json.schemastore.org/sarif-2.1.0.json",
            "version",
            "2.1.0",
            "runs",
            List.of(run)),
        out);
  }

  private static Map<String, Object> result(Diagnostic diagnostic) {
    List<?> related =
        diagnostic.notes().stream()
            .map(
                note ->
                    object(
                        "physicalLocation",
                        location(note.range()),
                        "message",
                        object("text", note.message())))
            .toList();
    return object(
        "ruleId", diagnostic.code().id(),
        "level", diagnostic.severity() == Severity.INFO ? "note" : diagnostic.severity().toString(),
        "message", object("text", diagnostic.message()),
        "locations", List.of(object("physicalLocation", location(diagnostic.range()))),
        "relatedLocations", related,
        "properties", diagnostic.witness().map(input -> object("witness", input)));
  }

  private static Map<String, Object> location(SourceRange range) {
    SourceText source = range.source();
    return object(
        "artifactLocation", object("uri", uri(Path.of(source.name()))),
        "region",
            object(
                "startLine", range.line(),
                "startColumn", range.column(),
                "endLine", source.line(range.end()),
                "endColumn", source.column(range.end())));
  }

  /** A relative path stays relative, so that the log fits any checkout. */
  static String uri(Path file) {
    if (file.isAbsolute()) {
      return file.toUri().toASCIIString();
    }
    StringJoiner uri = new StringJoiner("/");
    file.forEach(
        name ->
            uri.add(
                URLEncoder.encode(name.toString(), StandardCharsets.UTF_8).replace("+", "%20")));
    return uri.toString();
  }
}
