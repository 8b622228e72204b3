package org.atx.io.stream;

import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.Optional;
import org.atx.core.LimitExceededException;

/** An input as code points or as lines. It reads no further ahead than it must. */
public final class CodePoints {
  /** What {@link #peek} and {@link #read} give at the end of a run's input. */
  public static final int END = -1;

  private static final int BUFFER_SIZE = StrictDecoder.BUFFER_SIZE;
  private static final int LONGEST_LINE = 1 << 24;

  private final String name;
  private final boolean byLine;
  private final StrictDecoder decoder;
  private final CharBuffer units = CharBuffer.allocate(BUFFER_SIZE).flip();
  private long line = 1;
  private boolean afterReturn;

  /**
   * A reader of UTF-8.
   *
   * @param output is flushed before each wait for input, so that a pipeline never holds it back
   * @param byLine whether each line end looks like the end, until {@link #finishLine}
   */
  public CodePoints(String name, InputStream in, Flushable output, boolean byLine) {
    this.name = name;
    this.byLine = byLine;
    this.decoder = new StrictDecoder(name, in, output, () -> line);
  }

  public StrictDecoder decoder() {
    return decoder;
  }

  public String name() {
    return name;
  }

  /** The line of the next code point. What a {@link #reader} takes does not count. */
  public long line() {
    return line;
  }

  /** Whether nothing is left, not even an empty line. */
  public boolean isExhausted() throws IOException {
    return !has(1);
  }

  /**
   * One of the next lines, counted from 0, without reading it. Past the buffer, lines are cut or
   * missing.
   */
  public Optional<String> lineAhead(int number) throws IOException {
    int start = 0;
    int seen = 0;
    int at = 0;
    for (; at < BUFFER_SIZE - 2 && has(at + 1); at++) {
      char unit = units.get(units.position() + at);
      if (unit == '\r' || unit == '\n') {
        if (unit == '\n' && at > 0 && units.get(units.position() + at - 1) == '\r') {
          start = at + 1;
        } else if (seen++ == number) {
          return Optional.of(units.subSequence(start, at).toString());
        } else {
          start = at + 1;
        }
      }
    }
    return seen == number && at > start
        ? Optional.of(units.subSequence(start, at).toString())
        : Optional.empty();
  }

  /** The next line without its LF, CRLF or CR; empty at the end. */
  public Optional<String> readLine() throws IOException {
    if (afterReturn && has(1) && units.get(units.position()) == '\n') {
      units.get();
    }
    afterReturn = false;
    StringBuilder text = new StringBuilder();
    while (has(1)) {
      char[] array = units.array();
      int end = units.position();
      while (end < units.limit() && array[end] != '\n' && array[end] != '\r') {
        end++;
      }
      text.append(array, units.position(), end - units.position());
      units.position(end);
      if (text.length() > LONGEST_LINE) {
        throw new LimitExceededException(
            "%s:%d: a line of more than %,d letters".formatted(name, line, LONGEST_LINE));
      } else if (units.hasRemaining()) {
        afterReturn = units.get() == '\r';
        line++;
        return Optional.of(text.toString());
      }
    }
    return text.isEmpty() ? Optional.empty() : Optional.of(text.toString());
  }

  /**
   * The rest of the input, for a parser. A read gives what there is, and waits only if that is
   * nothing.
   */
  public Reader reader() throws IOException {
    if (afterReturn && peek() == '\n') {
      units.get();
    }
    return new Reader() {
      @Override
      public int read(char[] into, int offset, int length) throws IOException {
        if (!units.hasRemaining() && length > 1) {
          CharBuffer target = CharBuffer.wrap(into, offset, length);
          return decoder.decodeInto(target) ? target.position() - offset : -1;
        } else if (!has(1)) {
          return -1;
        }
        int count = Math.min(length, units.remaining());
        units.get(into, offset, count);
        return count;
      }

      @Override
      public void close() {}
    };
  }

  /** Skips the rest of the line, and gives its line end. The last line may have none. */
  public String finishLine() throws IOException {
    while (peek() != END) {
      read();
    }
    if (!has(1)) {
      return "";
    }
    String lineEnd = units.get(units.position()) == '\r' ? "\r\n" : "\n";
    units.position(units.position() + lineEnd.length());
    line++;
    return lineEnd;
  }

  public int peek() throws IOException {
    if (!has(1)) {
      return END;
    }
    char unit = units.get(units.position());
    if (byLine
        && (unit == '\n' || (unit == '\r' && has(2) && units.get(units.position() + 1) == '\n'))) {
      return END;
    }
    // The decoder never hands over half of a pair.
    return Character.isHighSurrogate(unit)
        ? Character.toCodePoint(unit, units.get(units.position() + 1))
        : unit;
  }

  public int read() throws IOException {
    int codePoint = peek();
    if (codePoint != END) {
      units.position(units.position() + Character.charCount(codePoint));
      line += codePoint == '\n' ? 1 : 0;
    }
    return codePoint;
  }

  private boolean has(int count) throws IOException {
    return units.remaining() >= count || decode(count);
  }

  private boolean decode(int count) throws IOException {
    units.compact();
    try {
      boolean more = true;
      while (more && units.position() < count) {
        more = decoder.decodeInto(units);
      }
      return more;
    } finally {
      units.flip();
    }
  }
}
