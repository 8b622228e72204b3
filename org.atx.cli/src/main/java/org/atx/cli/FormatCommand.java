package org.atx.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.atx.dsl.Spec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "fmt",
    description = "Rewrites specs in the standard layout. Comments, encoding and line ends stay.")
final class FormatCommand implements Callable<Integer> {
  @ParentCommand private Main atx;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The specs.")
  private List<Path> files = List.of();

  @Option(
      names = "--check",
      description = "Only lists the files that would change, and fails if there are any.")
  private boolean check;

  @Override
  public Integer call() throws IOException {
    return atx.forEachSpec(files, this::format).code;
  }

  private Status format(Path file, Spec spec) throws IOException {
    String formatted = spec.formatted();
    if (formatted.equals(spec.source().text())) {
      return Status.FINE;
    }
    if (check) {
      atx.out.write(file + "\n");
      return Status.FINDING;
    }
    Destination.write(spec.encoding().encode(formatted), file);
    return Status.FINE;
  }
}
