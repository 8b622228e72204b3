package org.atx.cli.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.atx.io.stream.UserException;

/**
 * The output file of a run that is resumed. What a killed run wrote after it last saved its state
 * is cut off, since that will be written again.
 */
public final class AppendedOutput implements Closeable {
  private static final int SAMPLE = 64;

  /** How long a file was, and its last bytes, as one char each. */
  public record Extent(String file, long length, String tail) {}

  private final Path path;
  private final FileOutputStream stream;

  private AppendedOutput(Path path) throws IOException {
    this.path = path;
    // Unlike FileOutputStream, this tells the kinds of failure apart.
    Files.newOutputStream(path, CREATE, WRITE, APPEND).close();
    stream = new FileOutputStream(path.toFile(), true);
  }

  /** Opens a file. {@code saved} is its extent in the state of a run that was killed. */
  public static AppendedOutput open(Path path, Optional<Extent> saved) {
    try {
      if (saved.isPresent() && Files.isRegularFile(path)) {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
          if (file.length() > saved.get().length
              && extent(path, file, saved.get().length).equals(saved.get())) {
            file.setLength(saved.get().length);
          }
        }
      }
      return new AppendedOutput(path);
    } catch (IOException e) {
      throw UserException.cannot("write", path.toString(), e);
    }
  }

  private static Extent extent(Path path, RandomAccessFile file, long length) throws IOException {
    byte[] tail = new byte[(int) Math.min(SAMPLE, length)];
    file.seek(length - tail.length);
    file.readFully(tail);
    return new Extent(path.toRealPath().toString(), length, new String(tail, ISO_8859_1));
  }

  public OutputStream stream() {
    return stream;
  }

  public boolean isEmpty() {
    return path.toFile().length() == 0;
  }

  /** Puts all that has been written on the disk, and gives its extent if it is in a file. */
  public Optional<Extent> sync() throws IOException {
    if (!Files.isRegularFile(path)) {
      return Optional.empty();
    }
    stream.getFD().sync();
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      return Optional.of(extent(path, file, file.length()));
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
