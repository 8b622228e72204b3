package org.atx.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.atx.dsl.generator.JavaGenerator;
import org.atx.dsl.generator.Overwriting;
import org.atx.dsl.generator.RuntimeForm;
import org.atx.io.stream.UserException;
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

  @Option(
      names = "--runtime",
      paramLabel = "FORM",
      description = "nested (the default) in each class, or shared by the package.")
  private RuntimeForm runtime = RuntimeForm.NESTED;

  @Override
  public Integer call() throws IOException {
    Map<Path, String> sources = new LinkedHashMap<>();
    for (Path file : files) {
      Map<String, String> own = SpecArgument.load(file).generateJava(packageName, runtime);
      if (own.isEmpty()) {
        atx.err.println("atx: " + file + " has no transducer over text or events");
      }
      own.forEach(
          (path, source) -> {
            // All specs give the same shared runtime.
            if (!source.equals(
                Objects.requireNonNullElse(sources.put(folder.resolve(path), source), source))) {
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
      Optional<String> old = Overwriting.content(path);
      if (old.isPresent() && !Overwriting.isAllowed(old.get())) {
        throw new UserException(Overwriting.refusal(path.toString()));
      }
      return old.equals(Optional.of(source));
    } catch (IOException e) {
      throw UserException.cannot("read", path.toString(), e);
    }
  }

  private static void write(Path path, String source) {
    try {
      Files.createDirectories(path.toAbsolutePath().getParent());
      Destination.write(source, path);
    } catch (IOException e) {
      throw UserException.cannot("write", path.toString(), e);
    }
  }
}
