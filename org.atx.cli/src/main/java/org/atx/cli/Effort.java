package org.atx.cli;

import org.atx.io.stream.UserException;
import picocli.CommandLine.Option;

/** The option {@code --effort} of a command that proves. */
final class Effort {
  @Option(
      names = "--effort",
      paramLabel = "FACTOR",
      description = "Multiplies the budget; 1 by default.")
  private double factor = 1;

  double factor() {
    if (!(factor > 0)) {
      throw new UserException("--effort takes a number above 0");
    }
    return factor;
  }
}
