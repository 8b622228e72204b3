package org.atx.io.stream;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** What happens to the bytes of an input before they are decoded. */
public final class Inputs {
  /** {@code magic} has the first bytes of such a file, with a question mark for any. */
  private record Packing(String name, String magic, String unpacker) {
    int[] bytes() {
      return magic.chars().map(unit -> unit == '?' ? -1 : unit).toArray();
    }
  }

  private static final List<Packing> OTHER_PACKINGS =
      List.of(
          new Packing("xz", "\3757zXZ\0", "xzcat"),
          new Packing("bzip2", "BZh?1AY&SY", "bzcat"),
          new Packing("bzip2", "BZh?\027rE8P\220", "bzcat"),
          new Packing("zstd", "(\265/\375", "zstdcat"),
          new Packing("lz4", "\004\"M\030", "lz4cat"),
          new Packing("zip", "PK\003\004", "funzip"));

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

  /**
   * The content of a gzip stream, or else the stream itself.
   *
   * @throws UserException if it is packed in another way
   */
  public static InputStream unzipped(String name, InputStream raw) {
    Rewindable in = new Rewindable(raw);
    try {
      for (Packing other : OTHER_PACKINGS) {
        if (in.startsWith(other.bytes())) {
          throw new UserException(
              "cannot read %s: it is packed with %s, and atx unpacks only gzip; pipe it through '%s'"
                  .formatted(name, other.name, other.unpacker));
        }
      }
      return in.startsWith(GzipMembers.MAGIC) ? new GzipMembers(in.rewound()) : in.rewound();
    } catch (IOException e) {
      throw UserException.cannot("read", name, e);
    }
  }

  /** Whether the first bytes of a file, each as one char, are those of a packed one. */
  public static boolean isPacked(String head) throws IOException {
    Rewindable in =
        new Rewindable(new ByteArrayInputStream(head.getBytes(StandardCharsets.ISO_8859_1)));
    for (Packing other : OTHER_PACKINGS) {
      if (in.startsWith(other.bytes())) {
        return true;
      }
    }
    return in.startsWith(GzipMembers.MAGIC);
  }

  /** Reads one byte of a stream that is made for reading many. */
  public static int readOne(InputStream in) throws IOException {
    byte[] one = new byte[1];
    return in.read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  /** When a file was last written, or else now. */
  public static Instant lastWritten(Path file) {
    try {
      return Files.isRegularFile(file)
          ? Files.getLastModifiedTime(file).toInstant()
          : Instant.now();
    } catch (IOException gone) {
      return Instant.now();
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
