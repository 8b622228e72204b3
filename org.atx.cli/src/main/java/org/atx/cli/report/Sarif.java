package org.atx.cli.report;

import static org.atx.cli.io.Json.object;

import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.atx.analysis.Result;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.Remark;
import org.atx.cli.io.Json;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.Severity;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;

/** Writes logs in SARIF 2.1.0, for code-scanning tools. */
public final class Sarif {
  private Sarif() {}

  public static void write(List<Diagnostic> diagnostics, String version, Writer out)
      throws IOException {
    List<?> rules =
        diagnostics.stream()
            .map(Diagnostic::code)
            .distinct()
            .sorted()
            .map(code -> object("id", code.id(), "shortDescription", text(code.summary())))
            .toList();
    log(
        object(
            "tool",
            tool(version, rules),
            "columnKind",
            "unicodeCodePoints",
            "results",
            diagnostics.stream().map(Sarif::result).toList()),
        out);
  }

  /** What is unknown is a notification, since it is about the analysis. */
  public static void write(Result result, String version, Writer out) throws IOException {
    List<?> rules =
        result.alarms().stream()
            .map(Result.Alarm::concern)
            .distinct()
            .sorted()
            .map(concern -> object("id", concern))
            .toList();
    List<?> notifications =
        Stream.concat(
                result.doubts().stream().map(doubt -> notification(doubt, "warning")),
                result.notes().stream().map(note -> notification(note, "note")))
            .toList();
    Map<String, Object> invocation =
        object(
            "executionSuccessful",
            result.doubts().isEmpty(),
            "toolExecutionNotifications",
            notifications,
            "properties",
            AnalysisReports.jsonStatistics(result));
    log(
        object(
            "tool",
            tool(version, rules),
            "invocations",
            List.of(invocation),
            "results",
            result.alarms().stream().map(Sarif::result).toList()),
        out);
  }

  private static void log(Map<String, Object> run, Writer out) throws IOException {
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

  private static Map<String, Object> tool(String version, List<?> rules) {
    return object("driver", object("name", "atx", "version", version, "rules", rules));
  }

  private static Map<String, Object> result(Diagnostic diagnostic) {
    List<?> related =
        diagnostic.notes().stream()
            .map(note -> described(location(note.range()), note.message()))
            .toList();
    String level =
        diagnostic.severity() == Severity.INFO ? "note" : diagnostic.severity().toString();
    Map<String, Object> result = object("ruleId", diagnostic.code().id());
    result.putAll(finding(level, diagnostic.message(), location(diagnostic.range())));
    result.put("relatedLocations", related);
    diagnostic.witness().ifPresent(input -> result.put("properties", object("witness", input)));
    return result;
  }

  private static Map<String, Object> result(Result.Alarm alarm) {
    List<?> steps = alarm.path().stream().map(Sarif::step).toList();
    Map<String, Object> result = object("ruleId", alarm.concern());
    result.putAll(finding("error", AnalysisReports.title(alarm), location(alarm.position())));
    result.put(
        "codeFlows",
        steps.isEmpty()
            ? List.of()
            : List.of(object("threadFlows", List.of(object("locations", steps)))));
    result.put(
        "properties",
        object(
            "status", AnalysisReports.status(alarm), "inputs", AnalysisReports.jsonInputs(alarm)));
    return result;
  }

  private static Map<String, Object> step(Result.PathStep step) {
    String message = step.edge() + step.state().map(state -> " -> " + state).orElse("");
    return object("location", described(location(step.edge().position()), message));
  }

  private static Map<String, Object> notification(Remark remark, String level) {
    return finding(level, remark.message(), location(remark.position()));
  }

  private static Map<String, Object> finding(
      String level, String message, Map<String, Object> location) {
    return object(
        "level",
        level,
        "message",
        text(message),
        "locations",
        List.of(object("physicalLocation", location)));
  }

  private static Map<String, Object> described(Map<String, Object> location, String message) {
    return object("physicalLocation", location, "message", text(message));
  }

  /** SARIF reads {0} as a placeholder, and [a](b) as a link. */
  private static Map<String, Object> text(String text) {
    return object("text", text.replace("{", "{{").replace("}", "}}").replace("](", "\\]("));
  }

  private static Map<String, Object> location(SourceRange range) {
    SourceText source = range.source();
    return location(
        source.name(),
        object(
            "startLine",
            range.line(),
            "startColumn",
            range.column(),
            "endLine",
            source.line(range.end()),
            "endColumn",
            source.column(range.end())));
  }

  private static Map<String, Object> location(Position position) {
    return location(position.file(), object("startLine", Math.max(1, position.line())));
  }

  private static Map<String, Object> location(String file, Map<String, Object> region) {
    return object("artifactLocation", object("uri", uri(Path.of(file))), "region", region);
  }

  /** A relative path stays relative, so that the log fits any checkout. */
  private static String uri(Path file) {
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
