package org.atx.io.events;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.atx.core.term.Letter;
import org.atx.core.tooling.EventSource;
import org.atx.core.tooling.Wording;
import org.atx.core.word.Alphabet;
import org.atx.io.stream.CodePoints;
import org.atx.io.stream.LetterReader;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/**
 * The events of one input, in whichever format it has. It counts what it skips, and tells of that
 * at the end.
 */
public final class EventInput implements LetterReader {
  private static final int MOST_BAD_RECORDS_SHOWN = 10;

  private final CodePoints source;
  private final ReadOptions options;
  private final Consumer<String> messages;
  private final Vocabulary vocabulary;
  private final EventFormat format;
  private final LetterReader reader;
  private long events;
  private long bad;

  public EventInput(
      CodePoints source,
      Alphabet alphabet,
      List<EventSource> sources,
      ReadOptions options,
      Consumer<String> messages)
      throws IOException {
    this.source = source;
    this.options = options;
    this.messages = messages;
    source.decoder().detectEncoding(options.encoding(), options.skipBad, messages);
    vocabulary = new Vocabulary(alphabet, options.eventField);
    LogEvents.Rules rules = new LogEvents.Rules(sources);
    format =
        options.isByLine()
            ? EventFormat.EVENTS
            : options.format != null ? options.format : EventFormat.of(source, vocabulary, rules);
    Cells cells = new Cells(options, false, source.decoder()::isDamaged);
    reader =
        switch (format) {
          case EVENTS -> new SyntaxEvents(source, vocabulary);
          case JSON, JSONL ->
              new JsonEvents(source, vocabulary, cells, options.skipBad && hasObjectsByLine());
          case CSV, TSV -> new CsvEvents(source, vocabulary, options, format == EventFormat.TSV);
          case LOG -> new LogEvents(source, rules, cells);
        };
  }

  private boolean hasObjectsByLine() throws IOException {
    String first = source.lineAhead(0).orElse("").strip();
    return !first.startsWith("[") && (format == EventFormat.JSONL || first.endsWith("}"));
  }

  @Override
  public long line() {
    return reader.line();
  }

  @Override
  public @Nullable Letter next() throws IOException {
    while (true) {
      try {
        Letter letter = reader.next();
        events += letter == null ? 0 : 1;
        return letter;
      } catch (BadRecord record) {
        String message = "%s:%d: %s".formatted(source.name(), record.line, record.getMessage());
        if (!options.skipBad) {
          throw new UserException(message);
        } else if (++bad <= MOST_BAD_RECORDS_SHOWN) {
          messages.accept(message);
        }
      }
    }
  }

  /** Tells what was skipped, and warns if that was all. */
  @Override
  public void summarize() {
    Optional<String> undeclared = vocabulary.skipped();
    undeclared.ifPresent(text -> messages.accept(source.name() + ": " + text));
    if (bad > 0) {
      messages.accept(source.name() + ": skipped " + Wording.count(bad, "bad record"));
    }
    if (events == 0
        && (undeclared.isPresent()
            || bad > 0
            || (format == EventFormat.LOG && source.line() + reader.line() > 2))) {
      messages.accept(
          "%s: warning: read as %s, it holds no event of the spec; --input-format chooses another format"
              .formatted(source.name(), format.name().toLowerCase(Locale.ROOT)));
    }
  }
}
