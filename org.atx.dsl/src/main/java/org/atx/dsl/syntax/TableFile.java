package org.atx.dsl.syntax;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Syntax;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;

/** Reads a table of keys and values: tab-separated, CSV, or a JSON object, as its name tells. */
public final class TableFile {
  private static final String SEPARATORS = ",;\t|";

  private final SourceText source;
  private final SourceRange use;
  private final Map<String, String> entries = new LinkedHashMap<>();
  private final Map<String, Integer> lines = new HashMap<>();
  private boolean begun;

  private TableFile(SourceText source, SourceRange use) {
    this.source = source;
    this.use = use;
  }

  /**
   * The entries, in the order of the file.
   *
   * @param use where a spec names the file
   * @throws Refusal at that place, with a note at the table's own line
   */
  public static Map<String, String> read(SourceText source, SourceRange use) {
    TableFile table = new TableFile(source, use);
    String name = source.name().toLowerCase(Locale.ROOT);
    if (name.endsWith(".json")) {
      table.json();
    } else if (name.endsWith(".csv")) {
      table.csv();
    } else {
      table.tabSeparated();
    }
    if (table.entries.isEmpty()) {
      throw table.fault(1, "the table has no entry");
    }
    return table.entries;
  }

  private void tabSeparated() {
    int line = 0;
    for (String text : source.text().lines().toList()) {
      line++;
      if (!text.equals("#") && !text.startsWith("# ")) {
        row(List.of(text.split("\t", -1)), line, "a tab");
      }
    }
  }

  /**
   * The separator is the one that cuts each row in two. If none does, the fault is that of the
   * likeliest.
   */
  private void csv() {
    boolean named = source.text().matches("(?s)sep=.\\R.*");
    String candidates = named ? source.text().substring(4, 5) : SEPARATORS;
    List<CsvRecord> best = List.of();
    long bestPairs = -1;
    char separator = ',';
    Refusal unreadable = null;
    for (int i = 0; i < candidates.length(); i++) {
      char candidate = candidates.charAt(i);
      try {
        List<CsvRecord> rows = rows(candidate);
        long pairs = rows.stream().filter(row -> row.getFieldCount() > 1).count();
        long exact = rows.stream().filter(row -> row.getFieldCount() == 2).count();
        if (pairs + exact > bestPairs) {
          best = rows;
          bestPairs = pairs + exact;
          separator = candidate;
        }
      } catch (Refusal refusal) {
        unreadable = unreadable == null ? refusal : unreadable;
      }
    }
    if (unreadable != null && bestPairs <= 0) {
      throw unreadable;
    }
    for (CsvRecord row : best.subList(named ? 1 : 0, best.size())) {
      row(
          row.getFields(),
          (int) row.getStartingLineNumber(),
          Syntax.quote(String.valueOf(separator)));
    }
  }

  private List<CsvRecord> rows(char separator) {
    List<CsvRecord> rows = new ArrayList<>();
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .ofCsvRecord(source.text())) {
      reader.forEach(rows::add);
      return rows;
    } catch (CsvParseException e) {
      CsvRecord last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
      long line =
          last == null
              ? 1
              : last.getStartingLineNumber()
                  + (String.join("", last.getFields()) + " ").lines().count();
      throw fault(
          (int) line,
          "a quote is not closed, or text follows it in its cell; inside quotes, write \"\" for one");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void row(List<String> cells, int line, String separator) {
    if (cells.stream().allMatch(String::isEmpty)) {
      return;
    } else if (cells.size() < 2 || cells.stream().skip(2).anyMatch(cell -> !cell.isEmpty())) {
      throw fault(
          line,
          "expected a key and a value with %s between them, but found %d %s"
              .formatted(separator, cells.size(), cells.size() == 1 ? "cell" : "cells"));
    }
    boolean header =
        !begun
            && cells.get(0).strip().equalsIgnoreCase("key")
            && cells.get(1).strip().equalsIgnoreCase("value");
    begun = true;
    if (!header) {
      add(cells.get(0), cells.get(1), line);
    }
  }

  private void json() {
    try (JsonParser parser = new JsonFactory().createParser(source.text())) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw fault(
            parser.currentTokenLocation().getLineNr(),
            "expected one object, whose members are the entries");
      }
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        int line = parser.currentTokenLocation().getLineNr();
        JsonToken value = parser.nextToken();
        if (!value.isScalarValue() || value == JsonToken.VALUE_NULL) {
          throw fault(line, "the value of %s is no string or number".formatted(Syntax.quote(key)));
        }
        add(key, parser.getText(), line);
      }
      if (parser.nextToken() != null) {
        throw fault(parser.currentTokenLocation().getLineNr(), "there is more after the object");
      }
    } catch (JsonProcessingException e) {
      throw fault(
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
          "this is not JSON: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void add(String key, String value, int line) {
    if (key.isEmpty()) {
      throw fault(line, "a key has at least one letter");
    } else if (!key.codePoints().allMatch(CodePointSet::isLetter)
        || !value.codePoints().allMatch(CodePointSet::isLetter)) {
      throw fault(line, "half of a surrogate pair is no letter");
    }
    String earlier = entries.putIfAbsent(key, value);
    int first = lines.merge(key, line, Math::min);
    if (earlier != null && !earlier.equals(value)) {
      Diagnostic twice =
          diagnostic(
              line,
              "the key %s has the value %s here, but %s in line %d"
                  .formatted(Syntax.quote(key), Syntax.quote(value), Syntax.quote(earlier), first));
      throw new Refusal(List.of(twice.withNote(range(first), "its first value")));
    }
  }

  private Refusal fault(int line, String message) {
    return new Refusal(List.of(diagnostic(line, message)));
  }

  private Diagnostic diagnostic(int line, String message) {
    return Diagnostic.of(Code.BAD_TABLE, use, "%s:%d: %s".formatted(source.name(), line, message))
        .withNote(range(line), "it is here");
  }

  private SourceRange range(int line) {
    int start = source.lineStart(Math.max(1, Math.min(line, source.line(source.text().length()))));
    return new SourceRange(
        source,
        start,
        start + source.text().substring(start).lines().findFirst().orElse("").length());
  }
}
