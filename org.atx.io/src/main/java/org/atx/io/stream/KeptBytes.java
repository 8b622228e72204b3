package org.atx.io.stream;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/**
 * Writes UTF-8, in which each stand-in becomes its byte again. The stand-ins for 0x80 to 0xFF are
 * the last 128 code points, which are private. In UTF-8 they are F4 8F BE xx and F4 8F BF xx.
 */
public final class KeptBytes extends OutputStream {
  private static final int BEFORE_STAND_INS = 0x10FF00;
  private static final int LENGTH = 4;

  private final OutputStream out;

  /** The start of what may be a stand-in. */
  private final byte[] held = new byte[LENGTH];

  private int count;

  public KeptBytes(OutputStream out) {
    this.out = out;
  }

  static byte[] standIn(byte kept) {
    return Character.toString(BEFORE_STAND_INS + Byte.toUnsignedInt(kept))
        .getBytes(StandardCharsets.UTF_8);
  }

  /** Copies well-formed UTF-8. A stand-in that the input has itself is kept as its four bytes. */
  static void copy(byte[] bytes, int from, int to, ByteArrayOutputStream out) {
    int copied = from;
    for (int at = from; at + LENGTH <= to; at++) {
      if (isStandIn(bytes, at)) {
        out.write(bytes, copied, at - copied);
        for (copied = at; copied < at + LENGTH; copied++) {
          out.writeBytes(standIn(bytes[copied]));
        }
      }
    }
    out.write(bytes, copied, to - copied);
  }

  private static boolean isStandIn(byte[] bytes, int at) {
    return bytes[at] == (byte) 0xF4
        && bytes[at + 1] == (byte) 0x8F
        && (bytes[at + 2] | 1) == (byte) 0xBF;
  }

  @Override
  public void write(int next) throws IOException {
    write(new byte[] {(byte) next}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    ByteArrayOutputStream restored = new ByteArrayOutputStream(length);
    int copied = offset;
    for (int at = offset; at < offset + length; at++) {
      if (count > 0 || bytes[at] == (byte) 0xF4) {
        restored.write(bytes, copied, at - copied);
        copied = at + 1;
        hold(bytes[at], restored);
      }
    }
    restored.write(bytes, copied, offset + length - copied);
    restored.writeTo(out);
  }

  private void hold(byte next, ByteArrayOutputStream restored) {
    held[count++] = next;
    if (count < LENGTH) {
      return;
    }
    if (isStandIn(held, 0)) {
      restored.write((held[2] & 3) << 6 | (held[3] & 0x3F));
    } else {
      restored.writeBytes(held);
    }
    count = 0;
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }
}
