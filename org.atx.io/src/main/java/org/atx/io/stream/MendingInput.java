package org.atx.io.stream;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** Makes any bytes well-formed UTF-8. It never waits while it has some. */
public final class MendingInput extends InputStream {
  private static final byte[] REPLACEMENT = "\uFFFD".getBytes(StandardCharsets.UTF_8);

  private final InputStream in;
  private final boolean keeps;
  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer raw = ByteBuffer.allocate(StrictDecoder.BUFFER_SIZE);
  private final CharBuffer unused = CharBuffer.allocate(StrictDecoder.BUFFER_SIZE);
  private ByteBuffer mended = ByteBuffer.allocate(0);
  private boolean ended;
  private long replaced;

  public MendingInput(InputStream in, Malformed choice) {
    this.in = in;
    this.keeps = choice == Malformed.KEEP;
  }

  /** How many sequences have become U+FFFD. */
  public long replaced() {
    return replaced;
  }

  @Override
  public int read() throws IOException {
    return fill() ? Byte.toUnsignedInt(mended.get()) : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, mended.remaining());
    mended.get(into, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    while (!mended.hasRemaining() && !ended) {
      int count = in.read(raw.array(), raw.position(), raw.remaining());
      ended = count < 0;
      raw.position(raw.position() + Math.max(0, count)).flip();
      mended = ByteBuffer.wrap(mend());
      raw.compact();
    }
    return mended.hasRemaining();
  }

  /** Takes all of the raw bytes but those of a last letter that is not complete yet. */
  private byte[] mend() {
    ByteArrayOutputStream out = new ByteArrayOutputStream(raw.remaining());
    while (true) {
      int start = raw.position();
      CoderResult result = decoder.decode(raw, unused.clear(), ended);
      if (keeps) {
        KeptBytes.copy(raw.array(), start, raw.position(), out);
      } else {
        out.write(raw.array(), start, raw.position() - start);
      }
      if (!result.isError()) {
        return out.toByteArray();
      } else if (keeps) {
        out.writeBytes(KeptBytes.standIn(raw.get()));
      } else {
        replaced++;
        raw.position(raw.position() + result.length());
        out.writeBytes(REPLACEMENT);
      }
    }
  }
}
