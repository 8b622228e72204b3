package org.atx.io.stream;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * An input whose start can be looked at, and then read again. Unlike the JDK's streams, it never
 * waits while it has bytes.
 */
public final class Rewindable extends InputStream {
  private final InputStream in;
  private byte[] kept = new byte[StrictDecoder.BUFFER_SIZE];
  private int length;
  private int next;
  private boolean keeps = true;
  private boolean ended;

  public Rewindable(InputStream in) {
    this.in = in;
  }

  /** Whether the input starts with these bytes, of which a negative one stands for any. */
  public boolean startsWith(int... bytes) throws IOException {
    for (int at = 0; at < bytes.length; at++) {
      if ((at == length && !keepMore()) || (bytes[at] >= 0 && kept[at] != (byte) bytes[at])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Drops the NULs at the start, which are left if a log is truncated under its writer, and gives
   * their number. No encoding starts with four.
   */
  public long dropHole() throws IOException {
    long dropped = 0;
    for (boolean inHole = startsWith(0, 0, 0, 0); inHole; inHole = length == 0 && keepMore()) {
      int zeros = 0;
      while (zeros < length && kept[zeros] == 0) {
        zeros++;
      }
      System.arraycopy(kept, zeros, kept, 0, length - zeros);
      length -= zeros;
      dropped += zeros;
    }
    return dropped;
  }

  /** Goes back to the start, for the last time. */
  public InputStream rewound() {
    next = 0;
    keeps = false;
    return this;
  }

  private boolean keepMore() throws IOException {
    kept = length == kept.length ? Arrays.copyOf(kept, 2 * length) : kept;
    int count = ended ? -1 : in.read(kept, length, kept.length - length);
    ended = count < 0;
    length += Math.max(0, count);
    return !ended;
  }

  @Override
  public int read() throws IOException {
    return Inputs.readOne(this);
  }

  @Override
  public int read(byte[] into, int offset, int most) throws IOException {
    if (next == length && !keeps) {
      return ended ? -1 : in.read(into, offset, most);
    } else if (next == length && !keepMore()) {
      return -1;
    }
    int count = Math.min(most, length - next);
    System.arraycopy(kept, next, into, offset, count);
    next += count;
    return count;
  }

  @Override
  public long skip(long most) throws IOException {
    return next == length && !keeps ? in.skip(most) : super.skip(Math.min(most, length - next));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
