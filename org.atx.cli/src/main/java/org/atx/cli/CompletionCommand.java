package org.atx.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(name = "completion", description = "Prints a completion script for bash and zsh.")
final class CompletionCommand implements Callable<Integer> {
  @ParentCommand private Main atx;

  @Override
  public Integer call() throws IOException {
    atx.out.write(
        AutoComplete.bash(
            "atx",
            Main.withCommands(new CommandLine(atx)).setCaseInsensitiveEnumValuesAllowed(true)));
    return Status.FINE.code;
  }
}
