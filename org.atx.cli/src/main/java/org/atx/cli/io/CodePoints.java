package org.atx.cli.io;

import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.atx.dsl.Encoding;

/** Decodes an input strictly, reading no further ahead than it must. */
public final class CodePoints {
  /** What {@link #peek} and {@link #read} give at the end of a run's input. */
  static final int END = -1;

  private static final int BUFFER_SIZE = 1 << 16;

  private final String name;
  private final InputStream in;
  private final Flushable output;
  private final boolean byLine;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
  private final CharBuffer units = CharBuffer.allocate(BUFFER_SIZE).flip();
  private CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private long bytesRead;
  private boolean ended;
  private long line = 1;

  /**
   * A reader of UTF-8.
   *
   * @param output is flushed before each wait for input, so that a pipeline never holds it back
   * @param byLine whether each line end looks like the end, until {@link #finishLine}
   */
  public CodePoints(String name, InputStream in, Flushable output, boolean byLine) {
    this.name = name;
    this.in = in;
    this.output = output;
    this.byLine = byLine;
  }

  /** Follows and skips a byte-order mark. This must come before all reading. */
  public void detectEncoding() throws IOException {
    // Half of the longest mark shows whether there can be one, and no event line is shorter.
    while (!ended
        && bytes.remaining() < (bytes.hasRemaining() && bytes.get(0) <= 0 ? Encoding.PREFIX : 2)) {
      readBytes();
    }
    Encoding encoding =
        Encoding.detect(Arrays.copyOf(bytes.array(), Math.min(bytes.remaining(), Encoding.PREFIX)));
    decoder = encoding.charset().newDecoder();
    bytes.position(encoding.markLength());
  }

  public String name() {
    return name;
  }

  /** The line of the next code point. */
  public long line() {
    return line;
  }

  /** Whether nothing is left, not even an empty line. */
  public boolean isExhausted() throws IOException {
    return !has(1);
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

  int peek() throws IOException {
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

  int read() throws IOException {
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
    while (true) {
      CoderResult result = decoder.decode(bytes, units.compact(), ended);
      units.flip();
      if (units.remaining() >= count) {
        return true;
      } else if (result.isError()) {
        throw malformed();
      } else if (ended) {
        return false;
      }
      readBytes();
    }
  }

  private void readBytes() throws IOException {
    output.flush();
    bytes.compact();
    try {
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytesRead += Math.max(0, count);
      bytes.position(bytes.position() + Math.max(0, count)).flip();
    } catch (IOException e) {
      throw UserException.cannot("read", name, e);
    }
  }

  private UserException malformed() {
    long offset = bytesRead - bytes.remaining();
    int first = Byte.toUnsignedInt(bytes.get(bytes.position()));
    String cause = "";
    if (decoder.charset().equals(StandardCharsets.UTF_8)) {
      cause =
          offset == 0 && first >= 0xFE
              ? "; the input seems to be UTF-16: convert it to UTF-8"
              : "; if the input is in a legacy code page, convert it to UTF-8";
    }
    return new UserException(
        "%s:%d: malformed %s at byte offset %d (0x%02X)%s"
            .formatted(name, line, decoder.charset(), offset, first, cause));
  }
}
