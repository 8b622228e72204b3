package org.atx.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Runs whole programs from the project's root, and discards what they print. */
final class Processes {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Processes() {}

  static void run(String... command) throws IOException, InterruptedException {
    run(0, Map.of(), command);
  }

  static void run(int status, Map<String, String> environment, String... command)
      throws IOException, InterruptedException {
    ProcessBuilder process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    process.environment().putAll(environment);
    if (process.start().waitFor() != status) {
      throw new IllegalStateException(String.join(" ", command) + " failed");
    }
  }
}
