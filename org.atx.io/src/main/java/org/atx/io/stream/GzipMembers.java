package org.atx.io.stream;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * The content of the members of a gzip file (RFC 1952). The JDK's reader takes whatever follows a
 * member for the end, unless it is a whole header; here that is an error.
 */
final class GzipMembers extends InputStream {
  static final int[] MAGIC = {0x1F, 0x8B};

  private static final int DEFLATE = 8;
  private static final int HAS_CHECKSUM = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;

  private final InputStream in;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 checksum = new CRC32();
  private final byte[] raw = new byte[StrictDecoder.BUFFER_SIZE];
  private int next;
  private int limit;
  private long offsetOfRaw;
  private long member;
  private boolean inMember;
  private boolean ended;

  GzipMembers(InputStream in) {
    this.in = in;
  }

  @Override
  public int read() throws IOException {
    return Inputs.readOne(this);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (length > 0 && (inMember || header())) {
      int count = inflate(into, offset, length);
      if (count > 0) {
        checksum.update(into, offset, count);
        return count;
      } else if (inflater.finished()) {
        trailer();
      } else {
        requireMore();
        inflater.setInput(raw, next, limit - next);
        next = limit;
      }
    }
    return length == 0 ? 0 : -1;
  }

  private int inflate(byte[] into, int offset, int length) throws IOException {
    try {
      return inflater.inflate(into, offset, length);
    } catch (DataFormatException e) {
      throw new IOException("gzip member %d is damaged: %s".formatted(member, e.getMessage()), e);
    }
  }

  /** False at the end. Tapes and some uploaders pad a file with zeros, which hold nothing. */
  private boolean header() throws IOException {
    while (hasMore() && raw[next] == 0) {
      next++;
    }
    if (!hasMore()) {
      return false;
    }
    long offset = offsetOfRaw + next;
    member++;
    if (number(1) != MAGIC[0] || number(1) != MAGIC[1]) {
      throw new IOException(
          "what follows gzip member %d, from byte offset %d, is not gzip; was text appended to the file?"
              .formatted(member - 1, offset));
    } else if (number(1) != DEFLATE) {
      throw new IOException("gzip member %d has an unknown method".formatted(member));
    }
    long flags = number(1);
    // The time, the level and the system.
    number(6);
    for (long extra = (flags & HAS_EXTRA) != 0 ? number(2) : 0; extra > 0; extra--) {
      number(1);
    }
    for (int text : new int[] {HAS_NAME, HAS_COMMENT}) {
      for (boolean goesOn = (flags & text) != 0; goesOn; ) {
        goesOn = number(1) != 0;
      }
    }
    number((flags & HAS_CHECKSUM) != 0 ? 2 : 0);
    inflater.reset();
    checksum.reset();
    inMember = true;
    return true;
  }

  private void trailer() throws IOException {
    next -= inflater.getRemaining();
    inMember = false;
    if (number(4) != checksum.getValue() || (int) number(4) != (int) inflater.getBytesWritten()) {
      throw new IOException("gzip member %d is damaged: its checksum is wrong".formatted(member));
    }
  }

  /** A number with its lowest byte first. */
  private long number(int bytes) throws IOException {
    long number = 0;
    for (int i = 0; i < bytes; i++) {
      requireMore();
      number |= Byte.toUnsignedLong(raw[next++]) << (Byte.SIZE * i);
    }
    return number;
  }

  private void requireMore() throws IOException {
    if (!hasMore()) {
      throw new IOException("gzip member %d is cut short".formatted(member));
    }
  }

  private boolean hasMore() throws IOException {
    while (next == limit && !ended) {
      offsetOfRaw += limit;
      next = 0;
      limit = 0;
      int count = in.read(raw);
      ended = count < 0;
      limit = Math.max(0, count);
    }
    return next < limit;
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    in.close();
  }
}
