package org.atx.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.atx.cli.report.DiagnosticReports;
import org.atx.dsl.ClaimResult;
import org.atx.dsl.Spec;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "test", description = "Runs the test and assert lines of specs.")
final class TestCommand implements Callable<Integer> {
  @ParentCommand private Main atx;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The specs.")
  private List<Path> files = List.of();

  @Override
  public Integer call() throws IOException {
    return atx.forEachSpec(files, this::test).code;
  }

  private Status test(Path file, Spec spec) throws IOException {
    List<ClaimResult> results = spec.test();
    List<Diagnostic> problems =
        results.stream().flatMap(result -> result.problem().stream()).toList();
    DiagnosticReports.text(problems, atx.out);
    long undecided = problems.stream().filter(each -> each.code() == Code.UNDECIDED).count();
    long failed = problems.size() - undecided;
    String summary =
        "%d passed, %d failed".formatted(results.size() - problems.size(), failed)
            + (undecided == 0 ? "" : ", " + undecided + " undecided");
    atx.out.write(file + ": " + (results.isEmpty() ? "no tests" : summary) + "\n");
    return failed > 0 ? Status.FINDING : undecided > 0 ? Status.UNKNOWN : Status.FINE;
  }
}
