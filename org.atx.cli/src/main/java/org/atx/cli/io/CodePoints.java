package org.atx.cli.io;

import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.atx.core.LimitExceededException;
import org.atx.dsl.Encoding;

/** Decodes an input strictly, reading no further ahead than it must. */
public final class CodePoints {
  /** What {@link #peek} and {@link #read} give at the end of a run's input. */
  public static final int END = -1;

  private static final int BUFFER_SIZE = 1 << 16;

  private static final int LONGEST_LINE = 1 << 24;

  private static final Charset LEGACY = Charset.forName("windows-1252");

  private static final Pattern NOT_WESTERN =
      Pattern.compile("[\\x80-\\xff]{4}|[\\xc2\\xc3][\\x80-\\xbf]");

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
  private long unitsDecoded;
  private long lineFeedsDecoded;
  private boolean replacesFaults;
  private boolean damaged;
  private boolean afterReturn;

  /** Is told if the input turns out to be in the legacy code page; empty if it may not be. */
  private Optional<Consumer<String>> legacyWarning = Optional.empty();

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

  /** Reads another encoding than UTF-8. This must come before all reading. */
  public void decodeAs(Charset charset) {
    decoder = charset.newDecoder();
  }

  /**
   * Follows and skips a byte-order mark. This must come before all reading. If neither a mark nor
   * the user names the encoding, and the first byte beyond ASCII is not UTF-8, it goes on in
   * Windows-1252, and warns.
   *
   * @param lenient whether malformed bytes become U+FFFD, and no error
   */
  public void detectEncoding(Optional<Charset> given, boolean lenient, Consumer<String> warnings)
      throws IOException {
    replacesFaults = lenient;
    // Half of the longest mark shows whether there can be one, and no event line is shorter.
    while (!ended
        && bytes.remaining() < (bytes.hasRemaining() && bytes.get(0) <= 0 ? Encoding.PREFIX : 2)) {
      readBytes();
    }
    Encoding encoding =
        Encoding.detect(Arrays.copyOf(bytes.array(), Math.min(bytes.remaining(), Encoding.PREFIX)));
    decodeAs(encoding.marked() ? encoding.charset() : given.orElse(encoding.charset()));
    boolean open = given.isEmpty() && encoding.equals(new Encoding(StandardCharsets.UTF_8, false));
    legacyWarning = Optional.of(warnings).filter(warn -> open);
    bytes.position(encoding.markLength());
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

  /** Whether all that is left is known to be little. It never waits for input. */
  public boolean isShort() throws IOException {
    int available = in.available();
    return available > 1 && available < BUFFER_SIZE / 16;
  }

  /** Whether malformed bytes have been replaced. */
  public boolean isDamaged() {
    return damaged;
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
        if (!has(1)) {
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
    while (true) {
      int before = units.remaining();
      int firstByte = bytes.position();
      CoderResult result = decoder.decode(bytes, units.compact(), ended);
      unitsDecoded += units.flip().remaining() - before;
      lineFeedsDecoded +=
          decoder.charset().equals(StandardCharsets.UTF_8)
              ? LineFeeds.count(bytes.array(), firstByte, bytes.position())
              : units.chars().skip(before).filter(unit -> unit == '\n').count();
      if (units.remaining() >= count) {
        return true;
      } else if (result.isError()) {
        recover(result);
      } else if (ended) {
        return false;
      } else {
        readBytes();
      }
    }
  }

  private void recover(CoderResult fault) {
    if (legacyWarning.isPresent()
        && unitsDecoded == bytesRead - bytes.remaining()
        && looksWestern()) {
      legacyWarning
          .get()
          .accept(
              "%s: warning: it is not UTF-8, so it is read as %s; --encoding names another"
                  .formatted(name, LEGACY));
      legacyWarning = Optional.empty();
      decodeAs(LEGACY);
    } else if (replacesFaults) {
      damaged = true;
      bytes.position(bytes.position() + fault.length());
      units.compact().put('\uFFFD').flip();
    } else {
      throw malformed();
    }
  }

  /**
   * Whether the bytes at hand have their accents one by one, as Western text does, and none in
   * UTF-8.
   */
  private boolean looksWestern() {
    return !NOT_WESTERN.matcher(StandardCharsets.ISO_8859_1.decode(bytes.duplicate())).find();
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
              ? "; the input seems to be UTF-16: say so with --encoding utf-16"
              : "; if the input is in a legacy code page, name it with --encoding";
    }
    return new UserException(
        "%s:%d: malformed %s at byte offset %d (0x%02X)%s"
            .formatted(
                name,
                Math.max(line, lineFeedsDecoded + 1),
                decoder.charset(),
                offset,
                first,
                cause));
  }
}
