package org.atx.io;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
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
  private final CodePoints source;
  private final LetterReader letters;

  private LetterInput(InputStream in, CodePoints source, LetterReader letters) {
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
      return open(file.toString(), in, alphabet, sources, options, messages, () -> {});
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
    CodePoints source = new CodePoints(name, Inputs.unzipped(name, in), output, options.isByLine());
    if (alphabet.isText()) {
      options.encoding().ifPresent(source.decoder()::decodeAs);
      return new LetterInput(in, source, LetterReader.text(source));
    }
    return new LetterInput(
        in, source, new EventInput(source, alphabet, sources, options, messages));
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

  /** The line on which reading goes on. */
  public long nextLine() {
    return source.line();
  }

  /** Whether another line is left, if lines are read one by one. */
  public boolean hasLine() throws IOException {
    return !source.isExhausted();
  }

  /** Goes on to the next line, if lines are read one by one, and gives the line end before it. */
  public String finishLine() throws IOException {
    return source.finishLine();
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
