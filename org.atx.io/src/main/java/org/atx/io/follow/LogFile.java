package org.atx.io.follow;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Objects;
import org.atx.io.stream.Inputs;
import org.jspecify.annotations.Nullable;

/** One open file of a log, unpacked if need be. It notices if what it has read is overwritten. */
final class LogFile implements Closeable {
  /** What {@link #read} gives if the file no longer holds what was read. */
  static final int TRUNCATED = -2;

  private static final int SAMPLE = 512;

  /** A name in a folder, as it was at one moment. */
  record Entry(Path path, String key, long size, Instant written) {
    /** Null if there is no such file. */
    static @Nullable Entry of(Path path) throws IOException {
      try {
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
        return file.isRegularFile()
            ? new Entry(
                path,
                Objects.toString(file.fileKey(), ""),
                file.size(),
                file.lastModifiedTime().toInstant())
            : null;
      } catch (NoSuchFileException absent) {
        return null;
      }
    }
  }

  final Entry entry;
  private final FileChannel channel;
  private @Nullable InputStream unpacked;
  private String head;
  private long length;
  private String tail = "";

  private LogFile(Entry entry, FileChannel channel) throws IOException {
    this.entry = entry;
    this.channel = channel;
    head = bytesAt(0, SAMPLE);
    if (Inputs.isPacked(head)) {
      head = new String(unpack().readNBytes(SAMPLE), ISO_8859_1);
      unpack();
    }
  }

  /**
   * Opens the file of an entry.
   *
   * @throws NoSuchFileException if its name has passed to another
   */
  static LogFile open(Entry entry) throws IOException {
    FileChannel channel = FileChannel.open(entry.path);
    try {
      Entry now = Entry.of(entry.path);
      if (now == null || !now.key.equals(entry.key)) {
        throw new NoSuchFileException(entry.path.toString());
      }
      return new LogFile(now, channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private InputStream unpack() throws IOException {
    unpacked = Inputs.unzipped(entry.path.toString(), Channels.newInputStream(channel.position(0)));
    return unpacked;
  }

  boolean isPacked() {
    return unpacked != null;
  }

  FileMark mark() {
    return new FileMark(head, length, tail, entry.key, entry.written);
  }

  /** The mark of a plain file that has been read to its end. */
  FileMark markOfEnd() throws IOException {
    skip(entry.size);
    return mark();
  }

  /** Whether it starts as the marked file does, as far as both go. */
  boolean startsLike(FileMark mark) {
    return !head.isEmpty() && (head.startsWith(mark.head()) || mark.head().startsWith(head));
  }

  /** Whether it is the marked file. If so, reading goes on behind the mark. */
  boolean seek(FileMark mark) throws IOException {
    return head.startsWith(mark.head())
        && skip(mark.length()) == mark.length()
        && tail.equals(mark.tail());
  }

  /** How many bytes have been read or skipped. */
  long length() {
    return length;
  }

  void rewind() throws IOException {
    length = 0;
    tail = "";
    if (isPacked()) {
      unpack();
    }
  }

  /** Skips fewer bytes only at the end. */
  long skip(long count) throws IOException {
    long before = length;
    if (isPacked()) {
      byte[] bytes = new byte[1 << 16];
      for (int got = 0; got >= 0 && length - before < count; ) {
        got = read(bytes, 0, (int) Math.min(bytes.length, count - (length - before)));
      }
    } else {
      length = Math.max(length, Math.min(length + count, channel.size()));
      int sample = (int) Math.min(SAMPLE, length);
      tail = bytesAt(length - sample, sample);
    }
    return length - before;
  }

  /** The number of bytes, -1 if there are no more now, or {@link #TRUNCATED}. */
  int read(byte[] into, int offset, int most) throws IOException {
    int count =
        unpacked != null
            ? unpacked.read(into, offset, most)
            : channel.read(ByteBuffer.wrap(into, offset, most), length);
    // Looking afterwards also finds a file that was truncated and has grown again.
    boolean intact =
        isPacked()
            || (length == 0
                ? bytesAt(0, head.length()).equals(head)
                : bytesAt(length - tail.length(), tail.length()).equals(tail));
    if (!intact) {
      return TRUNCATED;
    } else if (count > 0) {
      int sample = Math.min(count, SAMPLE);
      if (length < SAMPLE && length + count > head.length()) {
        head = tail + new String(into, offset, (int) Math.min(count, SAMPLE - length), ISO_8859_1);
      }
      tail += new String(into, offset + count - sample, sample, ISO_8859_1);
      tail = tail.substring(Math.max(0, tail.length() - SAMPLE));
      length += count;
    }
    return count;
  }

  private String bytesAt(long position, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count);
    for (int got = 0; got >= 0 && bytes.hasRemaining(); ) {
      got = channel.read(bytes, position + bytes.position());
    }
    return new String(bytes.array(), 0, bytes.position(), ISO_8859_1);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
