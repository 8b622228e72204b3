package org.atx.io.events;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldModifier;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.io.stream.CodePoints;
import org.atx.io.stream.LetterReader;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table: by its header, or else with the event in the first column and its fields after it.
 */
final class CsvEvents implements LetterReader {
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
  private final Map<String, int[]> columnsOfEvent = new HashMap<>();
  private boolean headerIsNext;
  private List<String> header = List.of();
  private int eventColumn = -1;
  private long line;

  CsvEvents(CodePoints source, Vocabulary vocabulary, ReadOptions options, boolean tabs)
      throws IOException {
    this.source = source;
    this.vocabulary = vocabulary;
    String first = source.lineAhead(0).orElse("");
    Optional<CsvLayout> found = CsvLayout.find(source, vocabulary);
    CsvLayout layout =
        found.isPresent()
            ? found.get()
            : new CsvLayout(
                tabs ? '\t' : CsvLayout.likelySeparator(first), vocabulary.isEventField(first), 0);
    headerIsNext = layout.hasHeader();
    // Without a header, the lines above may be events: undeclared ones, or ones without fields.
    for (int i = 0; headerIsNext && i < layout.skippedLines(); i++) {
      source.readLine();
    }
    linesAbove = source.line() - 1;
    cells = new Cells(options, layout.separator() == ';', source.decoder()::isDamaged);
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
      } else if (cause instanceof UserException refusal) {
        throw refusal;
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
    int column =
        eventColumn >= 0 ? eventColumn : (int) row.stream().takeWhile(String::isEmpty).count();
    if (column >= used || row.get(column).isEmpty()) {
      throw new BadRecord(line, "the row names no event");
    }
    EventType type = vocabulary.typeOrSkip(row.get(column));
    if (type == null) {
      return null;
    }
    int width = header.isEmpty() ? column + 1 + type.fields().size() : header.size();
    if (used > width) {
      throw new BadRecord(
          line,
          "the row has %d cells, but %s %d; put a cell that holds the separator in quotes"
              .formatted(
                  used, header.isEmpty() ? type.name() + " takes" : "the header has", width));
    }
    Term[] values = new Term[type.fields().size()];
    for (int field = 0; field < values.length; field++) {
      int at =
          header.isEmpty()
              ? column + 1 + field
              : columnsOfEvent.computeIfAbsent(type.name(), name -> columnsOf(type))[field];
      if (at >= row.size()) {
        throw BadRecord.inField(line, type, field, "the row ends before it");
      }
      values[field] = cells.value(type, field, row.get(at), line);
    }
    return type.with(values);
  }

  private void takeHeader(List<String> row) {
    headerIsNext = false;
    header = row;
    eventColumn =
        column(vocabulary.eventField, "to name the event; --event-field chooses another column");
  }

  private int[] columnsOf(EventType type) {
    return type.fields().stream()
        .mapToInt(field -> column(field.name(), "for that field of " + type.name()))
        .toArray();
  }

  /**
   * A header that does not fit spoils every row, so this is no bad record that could be skipped.
   */
  private int column(String name, String purpose) {
    UnaryOperator<String> spelling =
        header.contains(name) ? UnaryOperator.identity() : Vocabulary::fold;
    int[] found =
        IntStream.range(0, header.size())
            .filter(i -> spelling.apply(header.get(i)).equals(spelling.apply(name)))
            .toArray();
    if (found.length != 1) {
      throw new UserException(
          "%s:%d: the header has %s column '%s' %s"
              .formatted(
                  source.name(), line, found.length == 0 ? "no" : "more than one", name, purpose));
    }
    return found[0];
  }
}
