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
import java.util.Set;
import java.util.stream.Collectors;
import org.atx.analysis.Result;
import org.atx.analysis.execution.Harness;
import org.atx.analysis.graph.Remark;
import org.atx.cli.io.Json;
import org.atx.core.tooling.Wording;

/** Writes the result of an analysis for people and for scripts. */
public final class AnalysisReports {
  /** So many steps are shown before each one at which the transducer acts. */
  private static final int CONTEXT = 4;

  /** Text shows so many inputs of a confirmed path. */
  private static final int MOST_INPUTS = 12;

  private AnalysisReports() {}

  public static void text(Result result, Writer out) throws IOException {
    for (Result.Alarm alarm : result.alarms()) {
      out.write(alarm.position() + ": " + title(alarm) + "\n");
      path(alarm.path(), out);
      out.write("  " + certainty(alarm) + "\n");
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

  /** Whether a path is confirmed, and with which inputs. */
  private static String certainty(Result.Alarm alarm) {
    List<Harness.Input> inputs = inputs(alarm);
    String shown =
        inputs.stream()
            .limit(MOST_INPUTS)
            .map(Harness.Input::toString)
            .collect(Collectors.joining(", "));
    return status(alarm)
        + (inputs.isEmpty() ? "" : " with " + shown)
        + (inputs.size() > MOST_INPUTS ? ", and " + (inputs.size() - MOST_INPUTS) + " more" : "");
  }

  static String status(Result.Alarm alarm) {
    return alarm.isConfirmed() ? "confirmed" : "possible";
  }

  private static List<Harness.Input> inputs(Result.Alarm alarm) {
    return alarm.harness().map(Harness::inputs).orElse(List.of());
  }

  /** A value is a string, since it may have more digits than a reader of JSON keeps. */
  static List<?> jsonInputs(Result.Alarm alarm) {
    return inputs(alarm).stream()
        .map(
            input ->
                object(
                    "source",
                    input.source(),
                    "file",
                    input.position().file(),
                    "line",
                    input.position().line(),
                    "value",
                    input.value().toString()))
        .toList();
  }

  /** One line with the work that has been done. */
  public static String statistics(Result result) {
    return String.join(
        ", ",
        Wording.count(result.states(), "state"),
        Wording.count(result.refinements(), "refinement"),
        Wording.count(predicates(result), "predicate"));
  }

  private static long predicates(Result result) {
    return result.predicates().values().stream().flatMap(Set::stream).distinct().count();
  }

  static Map<String, Object> jsonStatistics(Result result) {
    return object(
        "states",
        result.states(),
        "refinements",
        result.refinements(),
        "predicates",
        predicates(result));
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
      if (!acts.get(i).isEmpty() || i == path.size() - 1) {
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
            json(result.notes()),
            "statistics",
            jsonStatistics(result)),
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
        path,
        "status",
        status(alarm),
        "inputs",
        jsonInputs(alarm));
  }
}
