package org.atx.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.atx.cli.report.DiagnosticReports;
import org.atx.dsl.ClaimResult;
import org.atx.dsl.Spec;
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
    List<Status> outcomes = problems.stream().map(TestCommand::status).toList();
    String summary =
        "%d passed, %d failed"
                .formatted(
                    results.size() - problems.size(),
                    Collections.frequency(outcomes, Status.FINDING))
            + unlessZero(Collections.frequency(outcomes, Status.UNKNOWN), "undecided")
            + unlessZero(Collections.frequency(outcomes, Status.UNUSABLE), "not run");
    atx.out.write(file + ": " + (results.isEmpty() ? "no tests" : summary) + "\n");
    return outcomes.stream().reduce(Status.FINE, Status::and);
  }

  private static Status status(Diagnostic problem) {
    return switch (problem.code()) {
      case UNDECIDED -> Status.UNKNOWN;

      default -> Status.FINDING;
    };
  }

  private static String unlessZero(int count, String what) {
    return count == 0 ? "" : ", " + count + " " + what;
  }
}
