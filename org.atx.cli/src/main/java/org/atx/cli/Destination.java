package org.atx.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.atx.cli.io.Replacement;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code -o} of a command whose result is one text. */
final class Destination {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Writes to a file, which is replaced only on success.")
  private @Nullable Path file;

  /**
   * What follows the last dot of the file's name, in lower case; empty if there is no dot or no
   * file.
   */
  String extension() {
    String name = file == null ? "" : String.valueOf(file.getFileName());
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }

  void write(String text, Writer standardOutput) throws IOException {
    if (file == null) {
      standardOutput.write(text);
    } else {
      write(text, file);
    }
  }

  /** The file, if one is named. */
  Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** Refuses to go on if the result would replace a file that it is made from. */
  void spare(List<Path> inputs) throws IOException {
    spare(inputs, file);
  }

  static void spare(List<Path> inputs, @Nullable Path output) throws IOException {
    for (Path input : inputs) {
      if (output != null
          && Files.exists(output)
          && Files.exists(input)
          && Files.isSameFile(output, input)) {
        throw new UserException("the result would replace " + input + ", which it is made from");
      }
    }
  }

  static void write(String text, Path file) throws IOException {
    write(text.getBytes(StandardCharsets.UTF_8), file);
  }

  static void write(byte[] content, Path file) throws IOException {
    try (Replacement replacement = Replacement.of(file)) {
      replacement.stream().write(content);
      replacement.commit();
    }
  }
}
