package org.atx.io.events;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atx.io.stream.CodePoints;

/** The formats in which events are read. */
public enum EventFormat {
  EVENTS,
  JSON,
  JSONL,
  CSV,
  TSV,
  LOG;

  private static final int MOST_LINES_OF_GREETING = 50;
  private static final Pattern EXTENSION =
      Pattern.compile("(?i).*\\.(json|jsonl|ndjson|csv|tsv|events)([.-][-0-9]+)?(\\.gz)?");
  private static final Pattern JSON_START =
      Pattern.compile("\\s*(\\{\\s*([\"}].*)?|\\[\\s*([{\\]].*)?)", Pattern.DOTALL);

  /** A comment, or events of which one has fields, with nothing else on the line. */
  private static final Pattern CALL =
      Pattern.compile(
          "\\s*(//.*|(\\^?\\w++\\s++)*+\\^?\\w++\\s*+\\(.*\\)[\\w\\s^]*+(//.*)?)", Pattern.DOTALL);

  /** The format that an input's name shows, or else its first lines. */
  static EventFormat of(CodePoints source, Vocabulary vocabulary, List<LogEvents.Rule> rules)
      throws IOException {
    var extension = EXTENSION.matcher(source.name());
    if (extension.matches()) {
      return extension.group(1).equalsIgnoreCase("ndjson")
          ? JSONL
          : valueOf(extension.group(1).toUpperCase(Locale.ROOT));
    }
    int number = 0;
    String first = source.lineAhead(0).orElse("");
    while (first.isBlank() && source.lineAhead(number + 1).isPresent()) {
      first = source.lineAhead(++number).orElseThrow();
    }
    boolean selects = vocabulary.selects();
    if (selects && JSON_START.matcher(first).matches()) {
      return JSON;
    }
    for (LogEvents.Rule rule : rules) {
      if (rule.isFoundIn(first)) {
        return LOG;
      }
    }
    if (JSON_START.matcher(first).matches()) {
      return JSON;
    } else if (beginsTable(first, vocabulary, rules.isEmpty() || selects)) {
      return CSV;
    }
    boolean declared =
        Stream.of(first.strip().split("\\s+")).allMatch(word -> vocabulary.event(word) != null);
    if (first.isBlank() || declared || CALL.matcher(first).matches()) {
      return EVENTS;
    } else if (!rules.isEmpty()) {
      return LOG;
    }
    // A service may greet in plain words before it logs in JSON.
    for (int next = number + 1;
        selects && next < MOST_LINES_OF_GREETING && source.lineAhead(next).isPresent();
        next++) {
      String line = source.lineAhead(next).orElseThrow();
      if (JSON_START.matcher(line).matches()) {
        return JSONL;
      } else if (CsvLayout.recognize(line, vocabulary).isPresent()) {
        return CSV;
      }
    }
    // A title above a table looks like events without fields, so the lines below it decide.
    return selects
            || CsvLayout.find(source, vocabulary).isPresent()
            || (!first.contains("(") && first.matches("(?s).*[,;\t].*"))
        ? CSV
        : EVENTS;
  }

  /** A line of a log may have the name of a field between commas, and is no header for that. */
  private static boolean beginsTable(String line, Vocabulary vocabulary, boolean anyHeader) {
    return CsvLayout.recognize(line, vocabulary)
        .filter(
            layout ->
                anyHeader
                    || !layout.hasHeader()
                    || CsvLayout.cells(line, layout.separator()).stream()
                        .anyMatch(vocabulary::isEventField))
        .isPresent();
  }
}
