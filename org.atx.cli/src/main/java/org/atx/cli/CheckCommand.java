package org.atx.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.atx.cli.report.DiagnosticReports;
import org.atx.cli.report.Sarif;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.Severity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "check", description = "Reports the errors and warnings of specs.")
final class CheckCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON,
    SARIF
  }

  @ParentCommand private Main atx;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The specs.")
  private List<Path> files = List.of();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json or sarif.")
  private Format format = Format.TEXT;

  @Option(names = "--strict", description = "Fails on warnings too.")
  private boolean strict;

  @Override
  public Integer call() throws IOException {
    List<Diagnostic> found = new ArrayList<>();
    Status status =
        atx.forEachSpec(
            files,
            (file, spec) -> {
              found.addAll(spec.diagnostics());
              return Status.FINE;
            });
    switch (format) {
      case TEXT -> DiagnosticReports.text(found, atx.out);
      case JSON -> DiagnosticReports.json(found, atx.out);
      case SARIF -> Sarif.write(found, Main.Version.number(), atx.out);
    }
    return found.stream().map(this::status).reduce(status, Status::and).code;
  }

  private Status status(Diagnostic diagnostic) {
    if (diagnostic.code() == Code.LIMIT) {
      return Status.UNKNOWN;
    }
    return diagnostic.isError() || (strict && diagnostic.severity() == Severity.WARNING)
        ? Status.FINDING
        : Status.FINE;
  }
}
