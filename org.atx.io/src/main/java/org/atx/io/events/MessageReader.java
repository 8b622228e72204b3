package org.atx.io.events;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.atx.core.LimitExceededException;
import org.atx.core.term.Letter;
import org.atx.core.tooling.EventSource;
import org.atx.core.word.Alphabet;
import org.atx.io.stream.Inputs;
import org.jspecify.annotations.Nullable;

/**
 * Reads records that come one by one, as from a queue: JSON objects, or plain lines. It keeps one
 * reader of each format, as opening one costs far more than a record. It is for one thread.
 */
public final class MessageReader {
  /** Unwinds a reader that asks for more than there is. It goes on from there with the next. */
  private static final class Drained extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Drained() {
      super(null, null, false, false);
    }
  }

  /** A stream that never ends. At first it has blank lines, for a reader to look at as it opens. */
  private static final class Queue extends InputStream {
    private byte[] bytes = "\n".repeat(16).getBytes(StandardCharsets.US_ASCII);
    private int next;

    @Override
    public int read() throws IOException {
      return Inputs.readOne(this);
    }

    @Override
    public int read(byte[] into, int offset, int most) {
      if (next == bytes.length) {
        throw new Drained();
      }
      int count = Math.min(most, bytes.length - next);
      System.arraycopy(bytes, next, into, offset, count);
      next += count;
      return count;
    }
  }

  private final class Format {
    private final Queue queue = new Queue();
    private final EventInput input;

    Format(EventFormat format) throws IOException {
      ReadOptions own =
          options
              .get()
              .format(format)
              .encoding(StandardCharsets.UTF_8)
              .records("")
              .skipBad(true)
              .onBad((line, cause) -> faults.add(cause));
      input = new EventInput("a message", queue, alphabet, sources, own, warning -> {}, () -> {});
    }
  }

  private static final int LONGEST_MESSAGE = 8 << 20;
  private static final byte[] BYTE_ORDER_MARK = "\uFEFF".getBytes(StandardCharsets.UTF_8);

  private final Alphabet alphabet;
  private final List<EventSource> sources;
  private final Supplier<ReadOptions> options;
  private final boolean readsLines;
  private final List<String> faults = new ArrayList<>();
  private @Nullable Format json;
  private @Nullable Format lines;

  /** {@code options} makes new ones at each call. */
  public MessageReader(
      Alphabet alphabet, List<EventSource> sources, Supplier<ReadOptions> options) {
    this.alphabet = alphabet;
    this.sources = sources;
    this.options = options;
    List<EventSource.Clause> clauses =
        sources.stream().flatMap(each -> each.clauses().stream()).toList();
    readsLines = clauses.stream().anyMatch(EventSource.Line.class::isInstance);
  }

  /** Hands over the events of a message in UTF-8, and the cause for each record that is bad. */
  public void read(byte[] message, Consumer<Letter> events, Consumer<String> bad) {
    if (message.length > LONGEST_MESSAGE) {
      bad.accept("a message has at most 8 MiB, and this one has " + message.length + " bytes");
      return;
    }
    int start =
        Arrays.mismatch(message, BYTE_ORDER_MARK) >= BYTE_ORDER_MARK.length
            ? BYTE_ORDER_MARK.length
            : 0;
    byte[] bytes = Arrays.copyOfRange(message, start, message.length + 1);
    bytes[bytes.length - 1] = '\n';

    boolean isJson = !readsLines || beginsWithBrace(bytes);
    for (int i = 0; isJson && i < bytes.length - 1; i++) {
      // Outside a string, where they cannot stand, line ends mean nothing in JSON.
      bytes[i] = bytes[i] == '\n' || bytes[i] == '\r' ? (byte) ' ' : bytes[i];
    }
    try {
      drain(isJson ? json() : lines(), bytes, events);
    } catch (LimitExceededException e) {
      faults.add(String.valueOf(e.getMessage()));
      json = null;
      lines = null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    faults.forEach(bad);
    faults.clear();
  }

  private static boolean beginsWithBrace(byte[] bytes) {
    int at = 0;
    while (at < bytes.length - 1 && Character.isWhitespace(bytes[at])) {
      at++;
    }
    return bytes[at] == '{';
  }

  private Format json() throws IOException {
    json = json != null ? json : new Format(EventFormat.JSONL);
    return json;
  }

  private Format lines() throws IOException {
    lines = lines != null ? lines : new Format(EventFormat.LOG);
    return lines;
  }

  private static void drain(Format format, byte[] bytes, Consumer<Letter> events)
      throws IOException {
    format.queue.bytes = bytes;
    format.queue.next = 0;
    try {
      for (Letter event = format.input.next(); event != null; event = format.input.next()) {
        events.accept(event);
      }
    } catch (Drained all) {
      // The message has been read.
    }
  }
}
