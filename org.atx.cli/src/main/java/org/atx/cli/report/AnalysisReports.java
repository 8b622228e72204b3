package org.atx.cli.report;

import static org.atx.cli.io.Json.object;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.atx.analysis.Result;
import org.atx.analysis.graph.Remark;
import org.atx.cli.io.Json;
import org.atx.core.tooling.Wording;

/** Writes the result of an analysis for people and for scripts. */
public final class AnalysisReports {
  /** So many steps are shown before each one at which the transducer acts. */
  private static final int CONTEXT = 4;

  private AnalysisReports() {}

  public static void text(Result result, Writer out) throws IOException {
    for (Result.Alarm alarm : result.alarms()) {
      out.write(alarm.position() + ": " + title(alarm) + "\n");
      path(alarm.path(), out);
    }
    for (Remark doubt : result.doubts()) {
      out.write(doubt.position() + ": unknown: " + doubt.message() + "\n");
    }
    out.write(
        switch (result.outcome()) {
          case NONE -> "no concern can be reached\n";
          case UNKNOWN -> "unknown: no concern was found, but the analysis is incomplete\n";
          case SOME ->
              Wording.count(result.alarms().size(), "concern")
                  + " may be reached"
                  + (result.doubts().isEmpty() ? "\n" : ", and the analysis is incomplete\n");
        });
  }

  static String title(Result.Alarm alarm) {
    return alarm.concern()
        + alarm.key().map(key -> " for " + key).orElse("")
        + " ("
        + alarm.transducer()
        + ")";
  }

  private static void path(List<Result.PathStep> path, Writer out) throws IOException {
    BitSet shown = new BitSet();
    List<String> acts = new ArrayList<>();
    for (int i = 0; i < path.size(); i++) {
      Result.PathStep step = path.get(i);
      boolean moves = !step.state().equals(i == 0 ? Optional.empty() : path.get(i - 1).state());
      acts.add(
          step.output().map(output -> "  emit " + output).orElse("")
              + (moves ? "  -> " + step.state().orElse("stuck") : ""));
      if (!acts.get(i).isEmpty()) {
        shown.set(Math.max(0, i - CONTEXT), i + 1);
      }
    }
    int width =
        shown.stream().map(i -> path.get(i).edge().position().toString().length()).max().orElse(1);
    int next = 0;
    for (int i : shown.stream().toArray()) {
      if (i > next) {
        out.write("  ... " + Wording.count(i - next, "step") + "\n");
      }
      String position = path.get(i).edge().position().toString();
      out.write(
          "  "
              + position
              + " ".repeat(width - position.length() + 2)
              + path.get(i).edge()
              + acts.get(i)
              + "\n");
      next = i + 1;
    }
  }

  public static void json(Result result, Writer out) throws IOException {
    Json.writeLine(
        object(
            "answer",
            result.outcome().name().toLowerCase(Locale.ROOT),
            "concerns",
            result.alarms().stream().map(AnalysisReports::json).toList(),
            "unknown",
            json(result.doubts()),
            "notes",
            json(result.notes())),
        out);
  }

  static List<?> json(List<Remark> remarks) {
    return remarks.stream()
        .map(
            remark ->
                object(
                    "file",
                    remark.position().file(),
                    "line",
                    remark.position().line(),
                    "message",
                    remark.message()))
        .toList();
  }

  private static Map<String, Object> json(Result.Alarm alarm) {
    List<?> path =
        alarm.path().stream()
            .map(
                step ->
                    object(
                        "file",
                        step.edge().position().file(),
                        "line",
                        step.edge().position().line(),
                        "operation",
                        step.edge().toString(),
                        "state",
                        step.state(),
                        "output",
                        step.output()))
            .toList();
    return object(
        "concern",
        alarm.concern(),
        "transducer",
        alarm.transducer(),
        "key",
        alarm.key(),
        "file",
        alarm.position().file(),
        "line",
        alarm.position().line(),
        "path",
        path);
  }
}
