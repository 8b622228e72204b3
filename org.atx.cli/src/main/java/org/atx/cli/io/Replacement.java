package org.atx.cli.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/** New content for a file, which keeps its old content unless {@link #commit} is reached. */
public final class Replacement implements Closeable {
  private final Path target;
  private final @Nullable Path draft;
  private final OutputStream stream;

  private Replacement(Path target, @Nullable Path draft, OutputStream stream) {
    this.target = target;
    this.draft = draft;
    this.stream = stream;
  }

  /** Begins to replace a file. Links are followed, and a device or a pipe is written directly. */
  public static Replacement of(Path file) {
    try {
      boolean exists = Files.exists(file);
      if (exists && !Files.isRegularFile(file)) {
        return new Replacement(file, null, Files.newOutputStream(file));
      }
      if (exists && !Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString());
      }
      Path target = exists ? file.toRealPath() : file.toAbsolutePath();
      Path draft = target.resolveSibling(".atx-" + UUID.randomUUID() + ".tmp");
      draft.toFile().deleteOnExit();
      OutputStream stream = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
      if (exists
          && Files.getFileStore(target).supportsFileAttributeView(PosixFileAttributeView.class)) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      return new Replacement(target, draft, stream);
    } catch (IOException e) {
      throw UserException.cannot("write", file.toString(), e);
    }
  }

  public OutputStream stream() {
    return stream;
  }

  /** Puts what has been written in the file's place, in one step. */
  public void commit() throws IOException {
    stream.close();
    if (draft != null) {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
    if (draft != null) {
      Files.deleteIfExists(draft);
    }
  }
}
