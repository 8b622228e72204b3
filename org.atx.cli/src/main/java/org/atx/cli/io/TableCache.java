package org.atx.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Compiled tables on disk, so that a second run of a spec need not parse it. An entry holds the
 * paths of the spec's files and the table, after one digest of all that: of the version of atx, the
 * name of the transducer, the content of those files, and the table itself. So an entry that is
 * stale or damaged in any way is just absent, and so is one that cannot be written.
 */
public final class TableCache {
  private static final int MOST_ENTRIES = 200;
  private static final int DIGEST_BYTES = 32;
  private static final String SUFFIX = ".table";

  private final File folder;
  private final String version;

  /** The version has to tell apart any two programs that could compile a spec differently. */
  public TableCache(File folder, String version) {
    this.folder = folder;
    this.version = version;
  }

  /** The table for a transducer of a spec file, if no file of the spec has changed. */
  public Optional<int[]> find(Path spec, String name) {
    try {
      byte[] entry = Files.readAllBytes(entry(spec, name));
      ByteBuffer body = ByteBuffer.wrap(entry, DIGEST_BYTES, entry.length - DIGEST_BYTES).slice();
      ByteBuffer rest = body.duplicate();
      int length = rest.getInt();
      Map<Path, byte[]> files = new LinkedHashMap<>();
      String paths = UTF_8.decode(rest.slice(Integer.BYTES, length)).toString();
      for (String path : paths.isEmpty() ? new String[0] : paths.split("\0", -1)) {
        // Reading a pipe would take its content away from the spec.
        if (!Files.isRegularFile(Path.of(path))) {
          return Optional.empty();
        }
        files.put(Path.of(path), Files.readAllBytes(Path.of(path)));
      }
      if (!Arrays.equals(Arrays.copyOf(entry, DIGEST_BYTES), digest(spec, name, files, body))) {
        return Optional.empty();
      }
      int[] numbers = new int[(rest.remaining() - length) / Integer.BYTES];
      rest.position(Integer.BYTES + length).asIntBuffer().get(numbers);
      return Optional.of(numbers);
    } catch (IOException | RuntimeException absentOrDamaged) {
      return Optional.empty();
    }
  }

  /**
   * Stores a table, if it can.
   *
   * @param files the files of the spec, with the content that was compiled
   */
  public void store(Path spec, String name, Map<Path, byte[]> files, int[] numbers) {
    byte[] paths =
        String.join("\0", files.keySet().stream().map(Path::toString).toList()).getBytes(UTF_8);
    ByteBuffer entry =
        ByteBuffer.allocate(
            DIGEST_BYTES + Integer.BYTES + paths.length + Integer.BYTES * numbers.length);
    ByteBuffer body = entry.slice(DIGEST_BYTES, entry.capacity() - DIGEST_BYTES);
    body.duplicate().putInt(paths.length).put(paths).asIntBuffer().put(numbers);
    entry.put(digest(spec, name, files, body));
    try {
      Path draft =
          Files.createDirectories(folder.toPath()).resolve(ProcessHandle.current().pid() + SUFFIX);
      Files.move(
          Files.write(draft, entry.array()), entry(spec, name), StandardCopyOption.ATOMIC_MOVE);
      evict();
    } catch (IOException | InvalidPathException unwritable) {
      // The next run compiles the spec again.
    }
  }

  private void evict() throws IOException {
    File[] entries = folder.listFiles((parent, name) -> name.endsWith(SUFFIX));
    if (entries != null && entries.length > MOST_ENTRIES) {
      Files.deleteIfExists(
          Arrays.stream(entries)
              .min(Comparator.comparingLong(File::lastModified))
              .orElseThrow()
              .toPath());
    }
  }

  /** One entry for each transducer, which an edit replaces. */
  private Path entry(Path spec, String name) {
    return folder
        .toPath()
        .resolve(
            HexFormat.of().formatHex(digest(spec, name, Map.of(), ByteBuffer.allocate(0)), 0, 16)
                + SUFFIX);
  }

  private byte[] digest(Path spec, String name, Map<Path, byte[]> files, ByteBuffer body) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(
          String.join("\0", version, spec.toAbsolutePath().toString(), name).getBytes(UTF_8));
      for (byte[] content : files.values()) {
        digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(content.length).array());
        digest.update(content);
      }
      digest.update(body.duplicate());
      return digest.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("each Java has SHA-256", e);
    }
  }
}
