package org.atx.io.events;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.atx.io.stream.CodePoints;

/**
 * How a table is laid out, as its first lines show.
 *
 * @param skippedLines the lines above the header or the first event, such as a title
 */
record CsvLayout(char separator, boolean hasHeader, int skippedLines) {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final int MOST_LINES_ABOVE = 50;

  /**
   * The layout by the first line that is a header or a declared event, if one of the first lines
   * is.
   */
  static Optional<CsvLayout> find(CodePoints source, Vocabulary vocabulary) throws IOException {
    for (int number = 0;
        number < MOST_LINES_ABOVE && source.lineAhead(number).isPresent();
        number++) {
      Optional<CsvLayout> layout = recognize(source.lineAhead(number).orElseThrow(), vocabulary);
      if (layout.isPresent()) {
        return Optional.of(new CsvLayout(layout.get().separator, layout.get().hasHeader, number));
      }
    }
    return Optional.empty();
  }

  /** The layout, if a line of several cells is a header or a declared event. */
  static Optional<CsvLayout> recognize(String line, Vocabulary vocabulary) {
    for (char separator : SEPARATORS) {
      List<String> cells = cells(line, separator);
      if (cells.size() > 1) {
        boolean namesEvent = cells.stream().anyMatch(vocabulary::isEventField);
        long fields = cells.stream().filter(vocabulary::isField).count();
        boolean isEvent =
            vocabulary.event(cells.stream().dropWhile(String::isBlank).findFirst().orElse(""))
                != null;
        if (isEvent || namesEvent || fields > 0) {
          return Optional.of(new CsvLayout(separator, !isEvent || (namesEvent && fields > 0), 0));
        }
      }
    }
    return Optional.empty();
  }

  /** For a table in which nothing is recognized: the separator that splits a line most. */
  static char likelySeparator(String line) {
    return SEPARATORS.stream()
        .reduce(
            (best, other) -> cells(line, other).size() > cells(line, best).size() ? other : best)
        .orElseThrow();
  }

  static CsvReader.CsvReaderBuilder parser(char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false)
        .trimWhitespacesAroundQuotes(true);
  }

  static List<String> cells(String line, char separator) {
    try {
      return line.isEmpty()
          ? List.of()
          : parser(separator).allowUnclosedQuote(true).ofSingleCsvRecord(line).getFields();
    } catch (CsvParseException notWithThisSeparator) {
      return List.of();
    }
  }
}
