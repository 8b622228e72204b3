package org.atx.core.tooling;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;

/**
 * What the first bytes of a file say about its encoding.
 *
 * @param length the bytes of its byte-order mark; 0 if it has none
 */
public record EncodingMark(Charset charset, int length) {
  /** How many bytes {@link #detect} looks at. */
  public static final int PREFIX = 4;

  /** It is UTF-8 unless the bytes show another encoding. */
  public static EncodingMark detect(byte[] bytes) {
    for (Charset charset :
        List.of(
            Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE)) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (bytes.length >= mark.length
          && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
        return new EncodingMark(charset, mark.length);
      }
    }
    // The first letter is ASCII and not NUL, so a zero byte next to it is its other half.
    if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
      return new EncodingMark(bytes[0] == 0 ? UTF_16BE : UTF_16LE, 0);
    }
    return new EncodingMark(UTF_8, 0);
  }
}
