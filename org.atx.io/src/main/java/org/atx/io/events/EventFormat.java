package org.atx.io.events;

import java.io.IOException;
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

  private static final Pattern EXTENSION =
      Pattern.compile("(?i).*\\.(json|jsonl|ndjson|csv|tsv|events)(\\.gz)?");
  private static final Pattern JSON_START =
      Pattern.compile("\\s*(\\{\\s*([\"}].*)?|\\[\\s*([{\\]].*)?)", Pattern.DOTALL);

  /** A comment, or events of which one has fields, with nothing else on the line. */
  private static final Pattern CALL =
      Pattern.compile(
          "\\s*(//.*|(\\^?\\w++\\s++)*+\\^?\\w++\\s*+\\(.*\\)[\\w\\s^]*+(//.*)?)", Pattern.DOTALL);

  /** The format that an input's name shows, or else its first lines. */
  static EventFormat of(CodePoints source, Vocabulary vocabulary, LogEvents.Rules rules)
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
    if (rules.findIn(first)) {
      return LOG;
    } else if (JSON_START.matcher(first).matches()) {
      return JSON;
    } else if (CsvLayout.recognize(first, vocabulary).isPresent()) {
      return CSV;
    }
    boolean declared =
        Stream.of(first.strip().split("\\s+")).allMatch(word -> vocabulary.type(word) != null);
    if (first.isBlank() || declared || CALL.matcher(first).matches()) {
      return EVENTS;
    } else if (!rules.isEmpty()) {
      return LOG;
    }
    // A title above a table looks like events without fields, so the lines below it decide.
    return CsvLayout.find(source, vocabulary).isPresent()
            || (!first.contains("(") && first.matches("(?s).*[,;\t].*"))
        ? CSV
        : EVENTS;
  }
}
