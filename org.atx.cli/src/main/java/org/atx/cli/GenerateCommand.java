package org.atx.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.atx.cli.io.Replacement;
import org.atx.cli.io.UserException;
import org.atx.dsl.generator.JavaGenerator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "generate",
    description = "Writes a Java class for each transducer of some specs.",
    sortOptions = false)
final class GenerateCommand implements Callable<Integer> {
  @ParentCommand private Main atx;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The specs.")
  private List<Path> files = List.of();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The source folder; the current one by default.")
  private Path folder = Path.of("");

  @Option(
      names = "--package",
      paramLabel = "NAME",
      description = "The Java package; ${DEFAULT-VALUE} by default.")
  private String packageName = JavaGenerator.DEFAULT_PACKAGE;

  @Override
  public Integer call() throws IOException {
    Map<Path, String> sources = new LinkedHashMap<>();
    for (Path file : files) {
      Map<String, String> own = Main.load(file).generateJava(packageName);
      if (own.isEmpty()) {
        atx.err.println("atx: " + file + " has no transducer over text or events");
      }
      own.forEach(
          (path, source) -> {
            if (sources.put(folder.resolve(path), source) != null) {
              throw new UserException(
                  "two specs have a transducer for " + path + "; give them different packages");
            }
          });
    }
    // All is checked before anything is written, so that a refusal leaves no half of a package.
    sources.entrySet().removeIf(entry -> isCurrent(entry.getKey(), entry.getValue()));
    for (Map.Entry<Path, String> source : sources.entrySet()) {
      write(source.getKey(), source.getValue());
      atx.out.write(source.getKey() + "\n");
    }
    return Status.FINE.code;
  }

  private static boolean isCurrent(Path path, String source) {
    try {
      Optional<String> old =
          Files.exists(path)
              ? Optional.of(Files.readString(path, StandardCharsets.ISO_8859_1))
              : Optional.empty();
      if (old.isPresent() && !old.get().startsWith(JavaGenerator.FIRST_WORDS)) {
        throw new UserException(
            path + " exists, and atx did not write it; move it, or choose another package");
      }
      return old.equals(Optional.of(source));
    } catch (IOException e) {
      throw UserException.cannot("read", path.toString(), e);
    }
  }

  private static void write(Path path, String source) {
    try {
      Files.createDirectories(path.toAbsolutePath().getParent());
      try (Replacement replacement = Replacement.of(path)) {
        replacement.stream().write(source.getBytes(StandardCharsets.UTF_8));
        replacement.commit();
      }
    } catch (IOException e) {
      throw UserException.cannot("write", path.toString(), e);
    }
  }
}
