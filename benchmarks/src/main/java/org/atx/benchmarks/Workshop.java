package org.atx.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A temporary folder in which programs in C are compiled and run. */
record Workshop(Path folder) {
  static Workshop create() throws IOException {
    return new Workshop(Files.createTempDirectory("atx"));
  }

  void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  void compile(String... arguments) throws IOException, InterruptedException {
    String said =
        execute(0, Stream.concat(Stream.of("gcc", "-w", "-fwrapv"), Stream.of(arguments)).toList());
    require(said.equals("status 0"), said);
  }

  /** What a program prints, and then its status. It finds the input in the variable INPUT. */
  String run(int input, String program) throws IOException, InterruptedException {
    return execute(input, List.of(folder.resolve(program).toString()));
  }

  private String execute(int input, List<String> command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("INPUT", Integer.toString(input));
    Process process = builder.start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
        + "status "
        + process.waitFor();
  }

  void require(boolean holds, String problem) {
    if (!holds) {
      throw new IllegalStateException(problem + "; the program is in " + folder);
    }
  }

  void delete() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
