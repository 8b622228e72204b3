package org.atx.cli.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.cli.io.Json;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Alphabet;
import org.atx.io.stream.UserException;

/** Writes emitted events, one on each line. */
@FunctionalInterface
public interface EventWriter {
  /** The formats in which events are written. */
  enum Format {
    EVENTS,
    JSONL,
    CSV
  }

  void write(Letter event) throws IOException;

  /**
   * A writer whose events read back with the same {@code eventField}. For CSV, it writes the header
   * at once, if one is wanted.
   */
  static EventWriter of(
      Format format, Alphabet alphabet, String eventField, boolean withHeader, Writer out) {
    List<String> columns =
        Stream.concat(
                Stream.of(eventField),
                alphabet.types().stream()
                    .flatMap(type -> type.fields().stream())
                    .map(EventType.Field::name)
                    .distinct())
            .toList();
    if (format != Format.EVENTS && columns.lastIndexOf(eventField) > 0) {
      throw new UserException(
          "an event has a field '%s', so that cannot name the event too; choose another with --event-field"
              .formatted(eventField));
    }
    return switch (format) {
      case EVENTS -> event -> out.write(event + "\n");
      case JSONL -> event -> Json.writeLine(members(event, eventField), out);
      case CSV -> csv(columns, withHeader, out);
    };
  }

  /**
   * For each of several transducers, a writer that says whose event it is. Its events read back
   * too.
   */
  static Function<String, EventWriter> labelled(
      Format format, Alphabet alphabet, String eventField, boolean withHeader, Writer out) {
    if (format == Format.EVENTS) {
      return name -> event -> out.write(event + " // " + name + "\n");
    }
    EventType.Field label = new EventType.Field("transducer", Type.STRING);
    Map<EventType, EventType> wider = new LinkedHashMap<>();
    for (EventType type : alphabet.types()) {
      if (type.fields().stream().anyMatch(field -> field.name().equals(label.name()))) {
        throw new UserException(
            "an event has a field 'transducer', so that cannot name the transducer too");
      }
      wider.put(
          type,
          new EventType(
              type.name(), Stream.concat(Stream.of(label), type.fields().stream()).toList()));
    }
    EventWriter writer =
        of(format, new Alphabet(List.copyOf(wider.values())), eventField, withHeader, out);
    return name ->
        event ->
            writer.write(
                Letter.of(
                    Objects.requireNonNull(wider.get(event.type())),
                    Stream.concat(Stream.of(Value.of(name)), event.fields().stream()).toList()));
  }

  private static Map<String, Object> members(Letter event, String eventField) {
    Map<String, Object> members = new LinkedHashMap<>(Map.of(eventField, event.type().name()));
    IntStream.range(0, event.fields().size())
        .forEach(i -> members.put(event.type().fields().get(i).name(), event.fields().get(i)));
    return members;
  }

  private static EventWriter csv(List<String> columns, boolean withHeader, Writer out) {
    CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .bufferSize(0)
            .quoteStrategy(new EdgeSpaces())
            .build(out);
    if (withHeader) {
      csv.writeRecord(columns.stream().map(column -> cell(Value.of(column))).toList());
    }
    return event -> {
      Map<String, Object> members = members(event, columns.get(0));
      csv.writeRecord(
          columns.stream()
              .map(
                  column ->
                      members.get(column) instanceof Value value
                          ? cell(value)
                          : Objects.toString(members.get(column), ""))
              .toList());
    };
  }

  /** A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first. */
  private static String cell(Value value) {
    boolean formula =
        value instanceof Value.Text text
            && text.value().matches("(?s)([\t\r]|\\s*[=+@\\-\uff1d\uff0b\uff0d\uff20]).*");
    return formula ? "'" + value.spelled() : value.spelled();
  }

  /** Quotes a cell that a reader would otherwise trim, or split at another separator. */
  final class EdgeSpaces implements de.siegmar.fastcsv.writer.QuoteStrategy {
    @Override
    public boolean quoteValue(int line, int column, String value) {
      return !value.equals(value.strip()) || value.contains(";") || value.contains("\t");
    }
  }
}
