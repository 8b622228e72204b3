package org.atx.dsl.ide;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.atx.dsl.scoping.Library;

/** The specs of the library as read-only files, since an editor can open nothing else. */
final class LibraryCopies {
  private static final Map<String, File> COPIES = new HashMap<>();

  private LibraryCopies() {}

  static synchronized File of(String name) {
    return COPIES.computeIfAbsent(name, LibraryCopies::write);
  }

  private static File write(String name) {
    try {
      Path folder = Files.createTempDirectory("atx-library");
      File copy =
          Files.writeString(folder.resolve(Library.uri(name).lastSegment()), Library.text(name))
              .toFile();
      folder.toFile().deleteOnExit();
      copy.deleteOnExit();
      copy.setReadOnly();
      return copy;
    } catch (IOException e) {
      throw new Unavailable("cannot copy %s to a file: %s".formatted(name, e.getMessage()));
    }
  }
}
