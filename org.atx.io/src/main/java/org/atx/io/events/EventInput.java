package org.atx.io.events;

import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.atx.core.term.Letter;
import org.atx.core.tooling.EventSource;
import org.atx.core.tooling.Wording;
import org.atx.core.word.Alphabet;
import org.atx.io.stream.ByteLines;
import org.atx.io.stream.CodePoints;
import org.atx.io.stream.LetterReader;
import org.atx.io.stream.Rewindable;
import org.atx.io.stream.StrictDecoder;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/**
 * The events of one input, in whichever format it has. It counts what it skips, and tells of that
 * at the end.
 */
public final class EventInput implements LetterReader {
  private static final int MOST_BAD_RECORDS_SHOWN = 10;
  private static final String REMEDY = "; --skip-bad goes on past such records";

  private final String name;
  private final ReadOptions options;
  private final Consumer<String> messages;
  private final Flushable output;
  private final Vocabulary vocabulary;
  private final Skips skips;
  private final TimeReader times;
  private final Cells cells;
  private final EventReader reader;
  private EventFormat format = EventFormat.EVENTS;
  private String hint = "";

  // What the format is read from: one of these, or lines that come through the decoder.
  private @Nullable CodePoints text;
  private @Nullable ByteLines lines;
  private @Nullable StrictDecoder decoder;

  private Bookmark start = Bookmark.START;
  private boolean isBeforeStart;
  private long events;
  private long bad;

  // The place of the last event, and how many have had it.
  private long lastLine;
  private long lastOffset;
  private long eventsThere;

  /**
   * Opens an input.
   *
   * @param output is flushed before each wait for input
   */
  public EventInput(
      String name,
      InputStream in,
      Alphabet alphabet,
      List<EventSource> sources,
      ReadOptions options,
      Consumer<String> messages,
      Flushable output)
      throws IOException {
    this.name = name;
    this.options = options;
    this.messages = messages;
    this.output = output;
    vocabulary = new Vocabulary(alphabet, sources, options.eventField);
    skips =
        new Skips(
            vocabulary.names(),
            () -> line() >= start.line(),
            this::warn,
            options.onSkip == null ? null : this::explain);
    times = new TimeReader(options);
    cells = new Cells(options, times, this::isDamaged);
    reader = options.isByLine() ? new SyntaxEvents(decode(in), vocabulary, times, skips) : open(in);
  }

  /** Looks at the start of the input, and then reads it from there in the way that fits. */
  private EventReader open(InputStream raw) throws IOException {
    Rewindable in = new Rewindable(raw);
    long hole;
    try {
      hole = in.dropHole();
    } catch (IOException e) {
      throw UserException.cannot("read", name, e);
    }
    CodePoints head = new CodePoints(name, in, output, false);
    int mark = head.decoder().detectEncoding(options.encoding(), true, warning -> {});
    Charset charset = head.decoder().charset();
    Supplier<ByteLines> byLine = () -> split(in.rewound(), charset, hole, mark);
    List<LogEvents.Rule> rules = LogEvents.rules(vocabulary);
    format = options.format != null ? options.format : EventFormat.of(head, vocabulary, rules);
    if (format == EventFormat.CSV || format == EventFormat.TSV) {
      times.suspectSpreadsheet(this::warn);
    }
    return switch (format) {
      case EVENTS -> new SyntaxEvents(decode(in.rewound()), vocabulary, times, skips);
      case CSV, TSV ->
          new CsvEvents(decode(in.rewound()), vocabulary, cells, skips, format == EventFormat.TSV);
      case LOG -> new LogEvents(byLine.get(), rules, cells, skips);
      case JSON, JSONL -> json(head, in, byLine);
    };
  }

  private EventReader json(CodePoints head, Rewindable in, Supplier<ByteLines> byLine)
      throws IOException {
    String first = head.lineAhead(0).orElse("").strip();
    Optional<JsonWrapper.Candidate> candidate =
        options.records != null
            ? Optional.empty()
            : JsonWrapper.find(JsonEvents.FACTORY.createParser(head.reader()), vocabulary);
    String array =
        Objects.requireNonNullElse(
            options.records,
            candidate
                .filter(JsonWrapper.Candidate::isAll)
                .map(JsonWrapper.Candidate::path)
                .orElse(""));
    hint = candidate.filter(any -> array.isEmpty()).map(JsonWrapper.Candidate::hint).orElse("");
    JsonRecords records = new JsonRecords(vocabulary, new Records(vocabulary, cells, skips), hint);
    boolean hasLines =
        array.isEmpty()
            && !first.startsWith("[")
            && (format == EventFormat.JSONL || first.endsWith("}"));
    if (hasLines && (options.skipBad || options.resumable)) {
      return new JsonEvents(name, byLine.get(), records);
    }
    return new JsonEvents(
        name,
        decode(in.rewound()).reader(),
        records,
        array.isEmpty() ? null : new JsonWrapper(array, options.records == null, vocabulary),
        hasLines ? REMEDY : "");
  }

  private CodePoints decode(InputStream in) throws IOException {
    text = new CodePoints(name, in, output, options.isByLine());
    decoder = text.decoder();
    decoder.detectEncoding(options.encoding(), options.skipBad, messages);
    return text;
  }

  private ByteLines split(InputStream in, Charset charset, long hole, int mark) {
    try {
      in.skipNBytes(mark);
    } catch (IOException e) {
      throw UserException.cannot("read", name, e);
    }
    if (!charset.equals(StandardCharsets.UTF_8)) {
      decoder = new StrictDecoder(name, in, output, () -> 1);
    }
    lines =
        new ByteLines(
            name,
            decoder == null ? in : decoder.asUtf8(charset),
            hole + mark,
            output,
            mark == 0 && options.encoding().isEmpty());
    return lines;
  }

  /** Whether a field may hold U+FFFD for bad bytes. In plain lines, that is no fault. */
  private boolean isDamaged() {
    return format != EventFormat.LOG
        && ((lines != null && lines.isDamaged()) || (decoder != null && decoder.isDamaged()));
  }

  /** The text that is read, if lines are read one by one. */
  public CodePoints text() {
    return Objects.requireNonNull(text);
  }

  /** The format, as {@code --input-format} names it. */
  public String format() {
    return format.name().toLowerCase(Locale.ROOT);
  }

  /** Says when the input was last written, which gives a year to times that have none. */
  public void writtenAt(Supplier<Instant> time) {
    times.writtenAt(time);
  }

  /** Goes on from a bookmark of the same input. This must come before all reading. */
  public void resume(Bookmark bookmark) {
    start = bookmark;
    isBeforeStart = bookmark.line() > 0;
    bookmark.time().ifPresent(times::follow);
    if (lines != null && decoder == null && bookmark.offset() > 0) {
      lines.skipTo(bookmark.offset(), bookmark.line());
      bookmark.decimalMark().ifPresent(cells::settle);
    }
  }

  /** The place behind the last event. It is also right while {@link #next} waits or has failed. */
  public Bookmark bookmark() {
    if (isBeforeStart && line() <= start.line()) {
      return start;
    }
    long offset = offset();
    return new Bookmark(
        line(),
        offset,
        line() == lastLine && offset == lastOffset ? eventsThere : 0,
        offset > 0 ? times.latest() : times.first(),
        cells.decimalMark());
  }

  /** The start of a file that goes on from this one. */
  public Bookmark bookmarkInNextFile() {
    return Bookmark.after(times.latest());
  }

  private long offset() {
    return lines != null && decoder == null ? lines.offset() : 0;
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
        if (letter == null || isNew()) {
          events += letter == null ? 0 : 1;
          return letter;
        }
      } catch (BadRecord record) {
        if (record.line >= start.line()) {
          refuse(record);
        }
      }
    }
  }

  /** Counts an event at its place, and tells whether it comes after the start. */
  private boolean isNew() {
    long line = line();
    long offset = offset();
    eventsThere = line == lastLine && offset == lastOffset ? eventsThere + 1 : 1;
    lastLine = line;
    lastOffset = offset;
    isBeforeStart &=
        line < start.line()
            || (line == start.line()
                && eventsThere <= start.events()
                && (start.offset() == 0 || offset == start.offset()));
    return !isBeforeStart;
  }

  private void refuse(BadRecord record) {
    String message = "%s:%d: %s".formatted(name, record.line, record.getMessage());
    bad++;
    if (!options.skipBad) {
      throw new UserException(message + REMEDY);
    } else if (options.onBad != null) {
      options.onBad.bad(record.line, String.valueOf(record.getMessage()));
    } else if (options.onSkip != null) {
      options.onSkip.skipped(record.line, String.valueOf(record.getMessage()), true);
    } else if (bad <= MOST_BAD_RECORDS_SHOWN) {
      messages.accept(message);
    }
  }

  private void warn(String warning) {
    messages.accept("%s:%d: warning: %s".formatted(name, line(), warning));
  }

  private void explain(String reason) {
    Objects.requireNonNull(options.onSkip).skipped(line(), reason, false);
  }

  /** Tells what was skipped or mended, and warns if nothing was an event. */
  @Override
  public void summarize() {
    if (lines != null) {
      lines.summarize(messages);
    }
    if (format == EventFormat.LOG && decoder != null && decoder.isDamaged()) {
      messages.accept(
          "%s: warning: replaced bytes that are not %s with U+FFFD"
              .formatted(name, decoder.charset()));
    }
    skips.summary().ifPresent(undeclared -> messages.accept(name + ": " + undeclared));
    if (bad > 0 && options.skipBad) {
      messages.accept(name + ": skipped " + Wording.count(bad, "bad record"));
    }
    if (events == 0 && start.line() == 0 && (skips.any() || bad > 0)) {
      messages.accept(
          "%s: warning: read as %s, it holds no event of the spec%s"
              .formatted(
                  name,
                  format(),
                  !hint.isEmpty()
                      ? hint
                      : "; --input-format chooses another format"
                          + (options.onSkip == null ? ", and 'atx events' shows why" : "")));
    }
  }
}
