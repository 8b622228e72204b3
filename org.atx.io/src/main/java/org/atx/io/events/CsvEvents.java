package org.atx.io.events;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldModifier;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.tooling.EventSource;
import org.atx.io.stream.CodePoints;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table: by its header, or else with the event in the first column and its fields after it.
 */
final class CsvEvents implements EventReader {
  /** Spaces count only inside quotes. */
  private static final FieldModifier TRIM =
      new FieldModifier() {
        @Override
        public String modify(long line, int column, boolean quoted, String cell) {
          return quoted ? cell : cell.strip();
        }
      };

  private final CodePoints source;
  private final Vocabulary vocabulary;
  private final Cells cells;
  private final Iterator<CsvRecord> rows;
  private final long linesAbove;
  private final Skips skips;
  private final Records records;
  private final Set<Records.Rule> rulesWithColumns = new HashSet<>();
  private boolean headerIsNext;
  private List<String> header = List.of();

  /** For each path that the spec reads, its column, or -1. */
  private int[] columns = {};

  private long line;

  CsvEvents(CodePoints source, Vocabulary vocabulary, Cells cells, Skips skips, boolean tabs)
      throws IOException {
    this.cells = cells;
    this.skips = skips;
    this.records = new Records(vocabulary, cells, skips);
    this.source = source;
    this.vocabulary = vocabulary;
    String first = source.lineAhead(0).orElse("");
    Optional<CsvLayout> found = CsvLayout.find(source, vocabulary);
    CsvLayout layout =
        found.isPresent()
            ? found.get()
            : new CsvLayout(
                tabs ? '\t' : CsvLayout.likelySeparator(first),
                vocabulary.isEventField(first) || records.selects(),
                0);
    headerIsNext = layout.hasHeader();
    // Without a header, the lines above may be events: undeclared ones, or ones without fields.
    for (int i = 0; headerIsNext && i < layout.skippedLines(); i++) {
      source.readLine();
    }
    linesAbove = source.line() - 1;
    if (layout.separator() == ';') {
      cells.expectCommas();
    }
    rows =
        CsvLayout.parser(layout.separator())
            .build(CsvRecordHandler.of(handler -> handler.fieldModifier(TRIM)), source.reader())
            .iterator();
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public @Nullable Letter next() throws IOException {
    try {
      while (rows.hasNext()) {
        CsvRecord row = rows.next();
        line = linesAbove + row.getStartingLineNumber();
        Letter letter = read(row.getFields());
        if (letter != null) {
          return letter;
        }
      }
      return null;
    } catch (CsvParseException | UncheckedIOException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (cause instanceof IOException failure) {
        throw failure;
      } else if (cause instanceof RuntimeException thrown
          && !(cause
              instanceof
              CsvParseException)) { // The parser wraps what the input and its listeners throw.
        throw thrown;
      }
      throw new UserException(
          "%s:%d: this is not a table: %s".formatted(source.name(), line + 1, cause.getMessage()));
    }
  }

  private @Nullable Letter read(List<String> row) {
    int used = row.size();
    while (used > 0 && row.get(used - 1).isEmpty()) {
      used--;
    }
    if (used == 0 || row.equals(header)) {
      return null;
    } else if (headerIsNext) {
      takeHeader(row);
      return null;
    }
    return header.isEmpty() ? byPosition(row, used) : byHeader(row, used);
  }

  private @Nullable Letter byPosition(List<String> row, int used) {
    int column = (int) row.stream().takeWhile(String::isEmpty).count();
    EventSource declared = vocabulary.event(row.get(column));
    if (declared == null) {
      skips.undeclared(row.get(column));
      return null;
    }
    EventType type = declared.event();
    requireAtMost(column + 1 + type.fields().size(), used, type.name() + " takes");
    Term[] values = new Term[type.fields().size()];
    for (int field = 0; field < values.length; field++) {
      int at = column + 1 + field;
      if (at >= row.size() && declared.fields().get(field).fallback().isEmpty()) {
        throw BadRecord.inField(line, type, field, "the row ends before it");
      }
      values[field] = cells.value(declared, field, at < row.size() ? row.get(at) : "", line);
    }
    return type.with(values);
  }

  private @Nullable Letter byHeader(List<String> row, int used) {
    records.begin();
    for (int path = 0; path < columns.length; path++) {
      if (columns[path] >= 0 && columns[path] < row.size()) {
        records.slotFor(path, true).setText(row.get(columns[path]));
      }
    }
    String name = records.at(Vocabulary.EVENT_FIELD).text;
    if (records.selects()) {
      // The cells of such a row may be shifted, so that a test would look at the wrong one.
      requireAtMost(header.size(), used, "the header has");
    } else if (name.isEmpty()) {
      throw new BadRecord(line, "the row names no event");
    }
    Records.Rule rule = records.select(name.isEmpty() ? null : records.named(name), line);
    if (rule == null) {
      return null;
    }
    requireAtMost(header.size(), used, "the header has");
    if (rulesWithColumns.add(rule)) {
      rule.fieldsOfMembers()
          .forEach(
              field ->
                  requireColumn(
                      Vocabulary.pathOf(rule.source, field),
                      "for that field of " + rule.source.event().name()));
    }
    return records.event(rule, line);
  }

  private void requireAtMost(int width, int used, String whose) {
    if (used > width) {
      throw new BadRecord(
          line,
          "the row has %d cells, but %s %d; put a cell that holds the separator in quotes"
              .formatted(used, whose, width));
    }
  }

  private void takeHeader(List<String> row) {
    headerIsNext = false;
    header = row;
    columns =
        vocabulary.paths().stream()
            .mapToInt(path -> columnsOf(path).findFirst().orElse(-1))
            .toArray();
    if (!records.selects()) {
      requireColumn(
          vocabulary.eventField, "to name the event; --event-field chooses another column");
    }
    for (EventSource source : vocabulary.sources()) {
      Stream.concat(
              Vocabulary.selections(source).stream()
                  .flatMap(clause -> clause.tests().stream())
                  .map(EventSource.Test::path),
              IntStream.range(0, source.fields().size())
                  .filter(field -> source.fields().get(field).fallback().isPresent())
                  .mapToObj(field -> Vocabulary.pathOf(source, field)))
          .filter(path -> columnsOf(path).count() > 1)
          .forEach(path -> requireColumn(path, "for " + source.event().name()));
    }
  }

  /** The columns with just that name, or else those whose name folds to it. */
  private IntStream columnsOf(String name) {
    UnaryOperator<String> spelling =
        header.contains(name) ? UnaryOperator.identity() : Vocabulary::fold;
    return IntStream.range(0, header.size())
        .filter(i -> spelling.apply(header.get(i)).equals(spelling.apply(name)));
  }

  /**
   * A header that does not fit spoils every row, so this is no bad record that could be skipped.
   */
  private void requireColumn(String name, String purpose) {
    long found = columnsOf(name).count();
    if (found != 1) {
      throw new UserException(
          "%s:%d: the header has %s column '%s' %s"
              .formatted(source.name(), line, found == 0 ? "no" : "more than one", name, purpose));
    }
  }
}
