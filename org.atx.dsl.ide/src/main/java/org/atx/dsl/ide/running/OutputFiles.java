package org.atx.dsl.ide.running;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The temporary files for the outputs of runs. They go when the process ends. */
final class OutputFiles {
  private static final Map<List<Object>, Path> FILES = new HashMap<>();

  private OutputFiles() {}

  /**
   * The same file for each run of a transducer on an input, so that large outputs do not pile up.
   * Text keeps the input's name, by which an editor colours it.
   */
  static synchronized Path fileFor(String transducer, Path input, boolean isText)
      throws IOException {
    List<Object> key = List.of(transducer, input, isText);
    Path file = FILES.get(key);
    if (file == null || !Files.isDirectory(file.resolveSibling(""))) {
      Path folder = Files.createTempDirectory("atx-");
      file = folder.resolve(input.getFileName() + (isText ? "" : ".output.txt"));
      folder.toFile().deleteOnExit();
      file.toFile().deleteOnExit();
      FILES.put(key, file);
    }
    return file;
  }
}
