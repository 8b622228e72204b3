package org.atx.dsl.generator;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The rule by which the command line and the editors replace files with generated Java. */
public final class Overwriting {
  private Overwriting() {}

  /** Whether a file's content is what atx has generated. */
  public static boolean isAllowed(String content) {
    return content.startsWith(JavaGenerator.FIRST_WORDS);
  }

  /** The content of a file, if there is one. Each byte is a letter, so no encoding is refused. */
  public static Optional<String> content(Path file) throws IOException {
    return Files.exists(file)
        ? Optional.of(Files.readString(file, StandardCharsets.ISO_8859_1))
        : Optional.empty();
  }

  /** What to say about a file that may not be replaced. */
  public static String refusal(String file) {
    return file + " exists, and atx did not write it; move it, or choose another package";
  }
}
