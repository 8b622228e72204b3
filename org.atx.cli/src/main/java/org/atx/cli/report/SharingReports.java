package org.atx.cli.report;

import static org.atx.cli.io.Json.object;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.atx.analysis.Shared;
import org.atx.analysis.graph.Edge;
import org.atx.cli.io.Json;
import org.atx.core.term.Syntax;
import org.atx.io.stream.UserException;

/** Writes the predicates of a program's locations. */
public final class SharingReports {
  private SharingReports() {}

  public static void text(Shared shared, Writer out) throws IOException {
    for (Map.Entry<Edge, SortedSet<String>> entry : shared.predicates().entrySet()) {
      out.write(
          "%s: after %s: %s\n"
              .formatted(
                  entry.getKey().position(),
                  entry.getKey(),
                  String.join(", ", entry.getValue().stream().map(Syntax::quote).toList())));
    }
  }

  public static void json(Shared shared, Writer out) throws IOException {
    List<?> locations =
        shared.predicates().entrySet().stream()
            .map(
                entry -> {
                  Edge edge = entry.getKey();
                  return object(
                      "file",
                      edge.position().file(),
                      "line",
                      edge.position().line(),
                      "function",
                      edge.routine().name(),
                      "after",
                      edge.toString(),
                      "predicates",
                      List.copyOf(entry.getValue()));
                })
            .toList();
    Json.writeLine(
        object("locations", locations, "unknown", AnalysisReports.json(shared.doubts())), out);
  }

  /** Writes the program, and each other file with predicates, with those of each line beside it. */
  public static void listing(Shared shared, Path program, Writer out) throws IOException {
    Map<String, Map<Integer, SortedSet<String>>> files = new LinkedHashMap<>();
    shared
        .predicates()
        .forEach(
            (edge, predicates) ->
                files
                    .computeIfAbsent(edge.position().file(), key -> new HashMap<>())
                    .computeIfAbsent(edge.position().line(), key -> new TreeSet<>())
                    .addAll(predicates));
    if (files.isEmpty()) {
      files.put(program.toString(), Map.of());
    }
    for (Map.Entry<String, Map<Integer, SortedSet<String>>> file : files.entrySet()) {
      List<String> lines = lines(file.getKey());
      Map<Integer, SortedSet<String>> notes = file.getValue();
      int width =
          IntStream.range(0, lines.size())
              .filter(i -> notes.containsKey(i + 1))
              .map(i -> lines.get(i).length())
              .max()
              .orElse(0);
      out.write(file.getKey() + "\n");
      for (int i = 0; i < lines.size(); i++) {
        SortedSet<String> own = notes.get(i + 1);
        String note =
            own == null
                ? ""
                : " ".repeat(width - lines.get(i).length())
                    + "  // "
                    + String.join("; ", own).replaceAll("\\R", " ");
        out.write(
            String.format(Locale.ROOT, "%5d  %s%s", i + 1, lines.get(i), note).stripTrailing()
                + "\n");
      }
    }
  }

  private static List<String> lines(String file) {
    try {
      return new String(Files.readAllBytes(Path.of(file)), StandardCharsets.UTF_8)
          .replace("\uFEFF", "")
          .replace("\t", "    ")
          .lines()
          .toList();
    } catch (IOException e) {
      throw UserException.cannot("read", file, e);
    }
  }
}
