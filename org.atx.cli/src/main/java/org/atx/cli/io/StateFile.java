package org.atx.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.atx.core.word.Alphabet;
import org.atx.io.stream.UserException;

/** The file of {@code --state}. One process has it at a time, and replaces it in one step. */
public final class StateFile implements Closeable {
  private final Path path;
  private final FileChannel lock;

  private StateFile(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  public static StateFile open(Path given) {
    try {
      if (Files.exists(given) && !Files.isRegularFile(given)) {
        throw new UserException("cannot keep the state in " + given + ": it is not a file");
      }
      Path path = Files.isSymbolicLink(given) ? given.toRealPath() : given;
      FileChannel lock = FileChannel.open(beside(path, ".lock"), CREATE, WRITE);
      if (!acquire(lock)) {
        lock.close();
        throw new UserException("another run of atx is using " + given);
      }
      return new StateFile(path, lock);
    } catch (IOException e) {
      throw UserException.cannot("write", given.toString(), e);
    }
  }

  private static boolean acquire(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  private static Path beside(Path path, String suffix) {
    return path.resolveSibling(path.getFileName() + suffix);
  }

  /** Empty if nothing has been saved yet. */
  public Optional<Progress> load(Alphabet alphabet) {
    try {
      return Files.size(path) == 0
          ? Optional.empty()
          : Optional.of(Progress.fromJson(Json.read(path), alphabet));
    } catch (NoSuchFileException first) {
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      throw refusal(e);
    } catch (IOException e) {
      throw UserException.cannot("read", path.toString(), e);
    }
  }

  /** The error for a state that does not fit. */
  public UserException refusal(IllegalArgumentException cause) {
    return new UserException(
        "cannot go on from %s: %s; it is left as it is, and another --state starts afresh"
            .formatted(path, cause.getMessage()));
  }

  public void save(Progress progress) {
    Path draft = beside(path, ".new");
    try {
      try (FileChannel file = FileChannel.open(draft, CREATE, WRITE, TRUNCATE_EXISTING)) {
        if (Files.getFileAttributeView(draft, PosixFileAttributeView.class) != null) {
          // It holds pieces of a log that others may not be allowed to read.
          Files.setPosixFilePermissions(
              draft,
              Files.exists(path)
                  ? Files.getPosixFilePermissions(path)
                  : PosixFilePermissions.fromString("rw-------"));
        }
        Writer out = Channels.newWriter(file, UTF_8);
        Json.writeLine(progress.toJson(), out);
        out.flush();
        file.force(false);
      }
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw UserException.cannot("write", path.toString(), e);
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
