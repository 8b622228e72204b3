package org.atx.io;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.atx.core.term.Letter;
import org.atx.core.tooling.EventSource;
import org.atx.core.word.Alphabet;
import org.atx.io.events.EventInput;
import org.atx.io.events.ReadOptions;
import org.atx.io.stream.CodePoints;
import org.atx.io.stream.Inputs;
import org.atx.io.stream.LetterReader;
import org.jspecify.annotations.Nullable;

/**
 * The letters of a file or a stream, with their places. It finds the compression, the encoding and
 * the format, and is for one thread.
 *
 * <pre>{@code
 * try (LetterInput input =
 *     LetterInput.open(file, transducer.alphabet(), spec.eventSources(), new ReadOptions(), notes::add)) {
 *   for (Letter letter = input.next(); letter != null; letter = input.next()) {
 *     use(letter, input.line(), input.column());
 *   }
 *   input.summarize();
 * }
 * }</pre>
 *
 * <p>Input that cannot be read throws {@link org.atx.io.stream.UserException}, or {@link
 * org.atx.core.LimitExceededException}. Their messages name the place and the cause.
 */
public final class LetterInput implements Closeable {
  private final InputStream in;
  private final Supplier<CodePoints> source;
  private final LetterReader letters;

  private LetterInput(InputStream in, Supplier<CodePoints> source, LetterReader letters) {
    this.in = in;
    this.source = source;
    this.letters = letters;
  }

  /**
   * Opens a file.
   *
   * @param sources where the events stand in logs
   * @param messages takes warnings, and what was skipped
   */
  public static LetterInput open(
      Path file,
      Alphabet alphabet,
      List<EventSource> sources,
      ReadOptions options,
      Consumer<String> messages)
      throws IOException {
    InputStream in = Inputs.open(file, file.toString());
    try {
      LetterInput input = open(file.toString(), in, alphabet, sources, options, messages, () -> {});
      if (input.letters instanceof EventInput events) {
        events.writtenAt(() -> Inputs.lastWritten(file));
      }
      return input;
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /**
   * Opens a stream.
   *
   * @param name stands in messages, and its extension may tell the format
   * @param output is flushed before each wait for input
   */
  public static LetterInput open(
      String name,
      InputStream in,
      Alphabet alphabet,
      List<EventSource> sources,
      ReadOptions options,
      Consumer<String> messages,
      Flushable output)
      throws IOException {
    InputStream content = Inputs.unzipped(name, in);
    if (alphabet.isText()) {
      CodePoints source = new CodePoints(name, content, output, options.isByLine());
      options.encoding().ifPresent(source.decoder()::decodeAs);
      return new LetterInput(content, () -> source, LetterReader.text(source));
    }
    EventInput events = new EventInput(name, content, alphabet, sources, options, messages, output);
    return new LetterInput(content, events::text, events);
  }

  /** What only an input of events has: its format and its bookmarks. */
  public Optional<EventInput> events() {
    return Optional.of(letters).filter(EventInput.class::isInstance).map(EventInput.class::cast);
  }

  /** The next letter, or null at the end. If lines are read one by one, each has an end. */
  public @Nullable Letter next() throws IOException {
    return letters.next();
  }

  /** The line on which the last letter began, from 1. */
  public long line() {
    return letters.line();
  }

  /** The column of the last letter of a text, in code points from 1. An event has 0. */
  public long column() {
    return letters.column();
  }

  /** The line on which reading goes on in a text, or if lines are read one by one. */
  public long nextLine() {
    return source.get().line();
  }

  /** Whether another line is left, if lines are read one by one. */
  public boolean hasLine() throws IOException {
    return !source.get().isExhausted();
  }

  /** Goes on to the next line, if lines are read one by one, and gives the line end before it. */
  public String finishLine() throws IOException {
    return source.get().finishLine();
  }

  /** Tells what has been skipped or mended. */
  public void summarize() {
    letters.summarize();
  }

  /** Closes the file or the stream. */
  @Override
  public void close() throws IOException {
    in.close();
  }
}
