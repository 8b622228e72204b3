package org.atx.io.stream;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** What happens to the bytes of an input before they are decoded. */
public final class Inputs {
  private static final int BUFFER_SIZE = 1 << 16;
  private static final long SMALLEST_WITH_PROGRESS = 16 << 20;

  private Inputs() {}

  /** Opens a file, which has this name in messages. */
  public static InputStream open(Path file, String name) {
    if (Files.isDirectory(file)) {
      throw new UserException("cannot read " + name + ": it is a folder");
    }
    try {
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw UserException.cannot("read", name, e);
    }
  }

  /** The content of a gzip stream, or else the stream itself. No text starts as gzip does. */
  public static InputStream unzipped(String name, InputStream raw) {
    PushbackInputStream in = new PushbackInputStream(raw, 2);
    try {
      byte[] start = in.readNBytes(1);
      start =
          start.length == 1 && start[0] == (byte) GZIPInputStream.GZIP_MAGIC
              ? join(start, in.readNBytes(1))
              : start;
      in.unread(start);
      return start.length == 2 && start[1] == (byte) (GZIPInputStream.GZIP_MAGIC >> Byte.SIZE)
          ? new GZIPInputStream(new NeverDry(in), BUFFER_SIZE)
          : new Unblocking(in, start.length);
    } catch (IOException e) {
      throw UserException.cannot("read", name, e);
    }
  }

  private static byte[] join(byte[] first, byte[] second) {
    return second.length == 0 ? first : new byte[] {first[0], second[0]};
  }

  /**
   * Java ends a gzip stream after a member if no byte is available, which would cut a slow pipe
   * short.
   */
  private static final class NeverDry extends FilterInputStream {
    NeverDry(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }

  /**
   * Hands over the bytes that were looked at on their own, since a pushback stream would wait for
   * more.
   */
  private static final class Unblocking extends FilterInputStream {
    private int peeked;

    Unblocking(InputStream in, int peeked) {
      super(in);
      this.peeked = peeked;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, peeked > 0 ? Math.min(peeked, length) : length);
      peeked = Math.max(0, peeked - count);
      return count;
    }
  }

  /**
   * Shows on one line how much of a large file has been read, and clears that line when it is
   * closed.
   */
  public static InputStream withProgress(
      String name, InputStream raw, long size, PrintWriter terminal) {
    if (size < SMALLEST_WITH_PROGRESS) {
      return raw;
    }
    return new FilterInputStream(raw) {
      private long done;
      private long shown = -1;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        done += Math.max(0, count);
        long percent = Math.min(100, 100 * done / size);
        if (percent != shown) {
          shown = percent;
          // The cursor goes back to the start, so that other output writes over the line.
          terminal.printf("\033[K%3d%% of %s\r", percent, name).flush();
        }
        return count;
      }

      @Override
      public void close() throws IOException {
        terminal.printf("\033[K").flush();
        super.close();
      }
    };
  }
}
