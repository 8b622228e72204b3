package org.atx.io.stream;

import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.atx.core.tooling.EncodingMark;

/** Turns an input's bytes into chars, and says where it cannot. It never waits while it has any. */
public final class StrictDecoder {
  static final int BUFFER_SIZE = 1 << 16;

  static final Charset LEGACY = Charset.forName("windows-1252");

  private static final Pattern NOT_WESTERN =
      Pattern.compile("[\\x80-\\xff]{4}|[\\xc2\\xc3][\\x80-\\xbf]");

  private final String name;
  private final InputStream in;
  private final Flushable output;
  private final LongSupplier line;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
  private CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private long bytesRead;
  private boolean ended;
  private long unitsDecoded;
  private long lineFeeds;
  private boolean replacesFaults;
  private boolean damaged;

  /** Is told if the input turns out to be in the legacy code page; empty if it may not be. */
  private Optional<Consumer<String>> legacyWarning = Optional.empty();

  /** {@code line} is how far the reader has come, which may know of other line ends than LF. */
  public StrictDecoder(String name, InputStream in, Flushable output, LongSupplier line) {
    this.name = name;
    this.in = in;
    this.output = output;
    this.line = line;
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
   * @return the length of the mark
   */
  public int detectEncoding(Optional<Charset> given, boolean lenient, Consumer<String> warnings)
      throws IOException {
    replacesFaults = lenient;
    // Half of the longest mark shows whether there can be one, and no event line is shorter.
    while (!ended
        && bytes.remaining()
            < (bytes.hasRemaining() && bytes.get(0) <= 0 ? EncodingMark.PREFIX : 2)) {
      readBytes();
    }
    EncodingMark encoding =
        EncodingMark.detect(
            Arrays.copyOf(bytes.array(), Math.min(bytes.remaining(), EncodingMark.PREFIX)));
    decodeAs(encoding.length() > 0 ? encoding.charset() : given.orElse(encoding.charset()));
    boolean open = given.isEmpty() && encoding.equals(new EncodingMark(StandardCharsets.UTF_8, 0));
    legacyWarning = Optional.of(warnings).filter(warn -> open);
    bytes.position(encoding.length());
    return encoding.length();
  }

  public Charset charset() {
    return decoder.charset();
  }

  /** The input as UTF-8, with U+FFFD for what is malformed. This must come before all reading. */
  public InputStream asUtf8(Charset charset) {
    decodeAs(charset);
    replacesFaults = true;
    return new InputStream() {
      private final CharBuffer units = CharBuffer.allocate(BUFFER_SIZE);
      private ByteBuffer encoded = ByteBuffer.allocate(0);

      @Override
      public int read() throws IOException {
        return Inputs.readOne(this);
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        if (!encoded.hasRemaining()) {
          if (!decodeInto(units.clear())) {
            return -1;
          }
          encoded = StandardCharsets.UTF_8.encode(units.flip());
        }
        int count = Math.min(length, encoded.remaining());
        encoded.get(into, offset, count);
        return count;
      }
    };
  }

  /** Takes UTF-8, and throws {@link IllegalArgumentException} where it is malformed. */
  public interface Utf8Consumer {
    void accept(byte[] bytes, int from, int length) throws IOException;
  }

  /** Hands over all of the input as UTF-8. If it is that already, it is not decoded. */
  public void passOn(Utf8Consumer consumer) throws IOException {
    if (!decoder.charset().equals(StandardCharsets.UTF_8) || replacesFaults) {
      for (CharBuffer units = CharBuffer.allocate(BUFFER_SIZE); decodeInto(units); units.clear()) {
        byte[] utf8 = units.flip().toString().getBytes(StandardCharsets.UTF_8);
        consumer.accept(utf8, 0, utf8.length);
      }
      return;
    }
    for (readBytes(); !ended; readBytes()) {
      int end = endOfWholeLetters(bytes.limit());
      // A letter that the next one cuts short is a fault, which the consumer has to see.
      end = endOfWholeLetters(end) == end ? end : bytes.limit();
      try {
        consumer.accept(bytes.array(), 0, end);
      } catch (IllegalArgumentException malformed) {
        break;
      }
      lineFeeds += LineFeeds.count(bytes.array(), 0, end);
      bytes.position(end);
    }
    // Whatever is left has a fault, and decoding finds its place.
    for (CharBuffer units = CharBuffer.allocate(BUFFER_SIZE); bytes.hasRemaining(); units.clear()) {
      decodeInto(units);
    }
  }

  /** The index before a last letter whose bytes have not all arrived. */
  private int endOfWholeLetters(int limit) {
    for (int start = limit - 1; start >= Math.max(0, limit - 3); start--) {
      int leadingOnes = Integer.numberOfLeadingZeros(~(bytes.get(start) << 24));
      if (leadingOnes != 1) {
        return leadingOnes <= 4 && start + leadingOnes > limit ? start : limit;
      }
    }
    return limit;
  }

  /** Whether malformed bytes have been replaced. */
  public boolean isDamaged() {
    return damaged;
  }

  /** Adds at least one code point to a buffer that has room for it. False at the end. */
  boolean decodeInto(CharBuffer units) throws IOException {
    int before = units.position();
    while (true) {
      int firstByte = bytes.position();
      CoderResult result = decoder.decode(bytes, units, ended);
      if (units.position() > before) {
        unitsDecoded += units.position() - before;
        lineFeeds +=
            decoder.charset().equals(StandardCharsets.UTF_8)
                ? LineFeeds.count(bytes.array(), firstByte, bytes.position())
                : units
                    .duplicate()
                    .flip()
                    .position(before)
                    .chars()
                    .filter(unit -> unit == '\n')
                    .count();
        return true;
      } else if (result.isError() && !switchToLegacy()) {
        replace(result, units);
        return true;
      } else if (ended && !result.isError()) {
        return false;
      } else if (!result.isError()) {
        readBytes();
      }
    }
  }

  private boolean switchToLegacy() {
    boolean onlyAsciiSoFar = unitsDecoded == bytesRead - bytes.remaining();
    if (legacyWarning.isEmpty()
        || !onlyAsciiSoFar
        || !looksWestern(StandardCharsets.ISO_8859_1.decode(bytes.duplicate()))) {
      return false;
    }
    legacyWarning
        .get()
        .accept(
            "%s: warning: it is not UTF-8, so it is read as %s; --encoding names another"
                .formatted(name, LEGACY));
    legacyWarning = Optional.empty();
    decodeAs(LEGACY);
    return true;
  }

  private void replace(CoderResult fault, CharBuffer units) {
    if (!replacesFaults) {
      throw malformed();
    }
    damaged = true;
    bytes.position(bytes.position() + fault.length());
    units.put('\uFFFD');
  }

  /**
   * Whether bytes, each as one char, have their accents one by one, as Western text does, and none
   * in UTF-8.
   */
  static boolean looksWestern(CharSequence bytes) {
    return !NOT_WESTERN.matcher(bytes).find();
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
              : "; if the input is in a legacy code page, name it with --encoding; --malformed goes on in a text";
    }
    return new UserException(
        "%s:%d: malformed %s at byte offset %d (0x%02X)%s"
            .formatted(
                name,
                Math.max(line.getAsLong(), lineFeeds + 1),
                decoder.charset(),
                offset,
                first,
                cause));
  }
}
