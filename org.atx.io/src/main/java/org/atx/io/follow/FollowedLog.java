package org.atx.io.follow;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.atx.io.stream.Inputs;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/**
 * Some files one after the other, of which the last is a log that is still being written. That one
 * has no end: each time it is rotated or truncated, a further part follows.
 */
public final class FollowedLog implements Closeable {
  /** What to do when all has been read for now. It may throw, to stop. */
  public interface Patience {
    /** Waits a moment for more. */
    void await();

    /** Waits a moment for the last lines of a file that has been rotated, if that is worth it. */
    void linger();
  }

  /** One file, from its start. Its content ends only once the next part has begun. */
  public record Part(Path file, InputStream content) {}

  private final Deque<Path> earlier;
  private final Path live;
  private final Rotation rotation;
  private final Patience patience;
  private final Consumer<String> warnings;

  /** The file that is being read; null before the first, or if it has vanished. */
  private @Nullable LogFile file;

  private boolean isEarlier;

  /** The file of the next part, once that is known. */
  private @Nullable LogFile following;

  /** What is known of the current file beyond what has been read of it this time. */
  private @Nullable FileMark known;

  public FollowedLog(List<Path> files, Patience patience, Consumer<String> warnings) {
    this.earlier = new ArrayDeque<>(files.subList(0, files.size() - 1));
    this.live = files.get(files.size() - 1);
    this.rotation = new Rotation(live);
    this.patience = patience;
    this.warnings = warnings;
  }

  /**
   * Makes the marked file the next part, and tells whether it was found. If it was not, the parts
   * are those that have been written since.
   */
  public boolean resume(FileMark mark) {
    known = mark;
    try {
      following = rotation.find(mark);
      while (!earlier.isEmpty() && !mark.head().isEmpty()) {
        LogFile listed = open(earlier.remove());
        if (listed.seek(mark)
            && (following == null || following.entry.key().equals(listed.entry.key()))) {
          close();
          following = listed;
          isEarlier = true;
          break;
        }
        listed.close();
      }
      if (following != null) {
        following.rewind();
      } else if (!mark.head().isEmpty()) {
        warn(
            "no file holds the place where the last run stopped, so what came after it in that file is lost");
      }
      earlier.removeIf(any -> !isEarlier);
      return following != null;
    } catch (IOException e) {
      throw UserException.cannot("read", live.toString(), e);
    }
  }

  /** The next part. It waits until there is one. */
  public Part next() {
    try {
      boolean resumes = file == null && following != null && known != null;
      if (following == null && (isEarlier || (file == null && known == null))) {
        isEarlier = !earlier.isEmpty();
        following = open(isEarlier ? earlier.remove() : live);
      }
      if (following != null && !isEarlier && following.mark().head().isEmpty()) {
        // An empty file has nothing to be known by, so whatever is written after it comes next.
        known = following.mark();
        close();
      }
      while (following == null) {
        following = rotation.after(mark().orElseThrow());
        if (following == null) {
          patience.await();
        }
      }
      LogFile next = following;
      following = null;
      close();
      file = next;
      known = resumes ? known : null;
      return new Part(next.entry.path(), new Content());
    } catch (IOException e) {
      throw UserException.cannot("read", live.toString(), e);
    }
  }

  private static LogFile open(Path path) {
    try {
      LogFile.Entry entry = LogFile.Entry.of(path);
      if (entry == null) {
        throw new NoSuchFileException(path.toString());
      }
      return LogFile.open(entry);
    } catch (IOException e) {
      throw UserException.cannot("read", path.toString(), e);
    }
  }

  /** The file of the current part, for {@link #resume}. Empty before the first. */
  public Optional<FileMark> mark() {
    return file == null || (known != null && known.length() > file.length())
        ? Optional.ofNullable(known)
        : Optional.of(file.mark());
  }

  private void warn(String text) {
    warnings.accept(live + ": warning: " + text);
  }

  @Override
  public void close() throws IOException {
    for (LogFile each : new LogFile[] {file, following}) {
      if (each != null) {
        each.close();
      }
    }
    file = null;
    following = null;
  }

  private final class Content extends InputStream {
    private boolean ended;

    @Override
    public int read() throws IOException {
      return Inputs.readOne(this);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      while (!ended && file != null) {
        int count = file.read(into, offset, length);
        if (count >= 0) {
          return count;
        } else if (count == LogFile.TRUNCATED) {
          goOnInCopy();
        } else if (isEarlier || file.isPacked() || following != null) {
          ended = true;
        } else {
          // A writer goes on in the renamed file until it opens the new one.
          following =
              rotation.isLive(file) ? null : rotation.after(FollowedLog.this.mark().orElseThrow());
          if (following == null) {
            patience.await();
          } else {
            patience.linger();
          }
        }
      }
      return -1;
    }

    private void goOnInCopy() throws IOException {
      FileMark read = Objects.requireNonNull(file).mark();
      known = FollowedLog.this.mark().orElseThrow();
      close();
      file = rotation.find(read);
      if (file == null) {
        warn(
            "it was truncated, and no copy is beside it; what was written just before may be lost");
      }
    }

    @Override
    public long skip(long count) throws IOException {
      return file == null ? 0 : file.skip(count);
    }
  }
}
