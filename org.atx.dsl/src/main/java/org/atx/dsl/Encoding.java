package org.atx.dsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Optional;
import org.atx.core.tooling.EncodingMark;

/** How a file stores its text: the character set, and whether a byte-order mark comes first. */
public record Encoding(Charset charset, boolean marked) {
  /** How many bytes {@link #detect} looks at. */
  public static final int PREFIX = EncodingMark.PREFIX;

  private static final String MARK = "\uFEFF";

  /** Bytes that are not text, at this offset of the decoded text. */
  public record Fault(int offset, String message) {}

  /** The encoding that the first bytes of a file show. It is UTF-8 unless they show another. */
  public static Encoding detect(byte[] bytes) {
    EncodingMark mark = EncodingMark.detect(bytes);
    return new Encoding(mark.charset(), mark.length() > 0);
  }

  /** The number of bytes before the text. */
  public int markLength() {
    return marked ? MARK.getBytes(charset).length : 0;
  }

  /** The text of a file, with U+FFFD in place of each {@linkplain #firstFault fault}. */
  public String decode(byte[] bytes) {
    return new String(bytes, markLength(), bytes.length - markLength(), charset);
  }

  /** The file for a text. */
  public byte[] encode(String text) {
    return (marked ? MARK + text : text).getBytes(charset);
  }

  /** The first place where a file breaks this encoding. */
  public Optional<Fault> firstFault(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes, markLength(), bytes.length - markLength());
    CharBuffer out = CharBuffer.allocate(bytes.length);
    if (!charset.newDecoder().decode(in, out, true).isError()) {
      return Optional.empty();
    }
    String cause =
        charset.equals(UTF_8)
            ? "; the file seems to be in a legacy code page such as Windows-1252: save it as UTF-8"
            : "; the file is damaged or cut short";
    return Optional.of(
        new Fault(
            out.position(),
            "byte 0x%02X at offset %d is not valid %s%s"
                .formatted(bytes[in.position()], in.position(), charset, cause)));
  }
}
