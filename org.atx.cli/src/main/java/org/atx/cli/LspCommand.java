package org.atx.cli;

import java.util.concurrent.Callable;
import org.atx.dsl.ide.lsp.AtxLanguageServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "lsp",
    description =
        "Serves an editor over the Language Server Protocol, on standard input and output.")
final class LspCommand implements Callable<Integer> {
  @ParentCommand private Main atx;

  @Option(names = "--stdio", hidden = true, description = "Changes nothing; many editors pass it.")
  boolean stdio;

  @Override
  public Integer call() {
    // A stray line from any library would break the protocol.
    System.setOut(System.err);
    return AtxLanguageServer.serve(atx.in, atx.rawOut, Main.Version.number());
  }
}
