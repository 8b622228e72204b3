package org.atx.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.atx.dsl.Spec;
import org.atx.io.stream.UserException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "transform",
    description =
        "Prints the result of operations on transducers as a spec that needs no other file.",
    sortOptions = false)
final class TransformCommand implements Callable<Integer> {
  @ParentCommand private Main atx;

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The spec whose names the expression uses.")
  private Path file = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "EXPR",
      description = "What can stand after 'transducer Name =', such as 'reduce(union(A, B))'.")
  private String expression = "";

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The name of the printed transducer (default: Result).")
  private String name = "Result";

  @Mixin private Destination destination;

  @Override
  public Integer call() throws IOException {
    if (!name.matches("[A-Za-z_]\\w*")) {
      throw new UserException("--name takes letters, digits and underscores, and no digit first");
    }
    Spec spec = SpecArgument.load(file);
    destination.write(spec.print(spec.derive(expression).named(name)), atx.out);
    return Status.FINE.code;
  }
}
