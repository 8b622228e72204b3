package org.atx.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.atx.cli.report.DiagnosticReports;
import org.atx.dsl.ClaimResult;
import org.atx.dsl.Spec;
import org.atx.dsl.build.JUnitXml;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.testing.Coverage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "test",
    description = "Runs the test and assert lines of specs.",
    sortOptions = false)
final class TestCommand implements Callable<Integer> {
  @ParentCommand private Main atx;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The specs.")
  private List<Path> files = List.of();

  @Option(names = "--coverage", description = "Also lists the transitions that no test fires.")
  private boolean coverage;

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Also writes the outcomes as JUnit XML.")
  private @Nullable Path junit;

  @Mixin private Effort effort;

  private final JUnitXml report = new JUnitXml();

  @Override
  public Integer call() throws IOException {
    Destination.spare(files, junit);
    double factor = effort.factor();
    Status status =
        atx.forEachSpec(
            files,
            (file, spec) -> test(file, spec, factor),
            (file, fault) -> report.addBroken(file.toString(), String.valueOf(fault.getMessage())));
    if (junit != null) {
      Files.createDirectories(junit.toAbsolutePath().getParent());
      Destination.write(report.text(), junit);
    }
    return status.code;
  }

  private Status test(Path file, Spec spec, double factor) throws IOException {
    List<ClaimResult> results = spec.test(factor);
    report.add(file.toString(), results);
    List<Diagnostic> problems =
        results.stream().flatMap(result -> result.problem().stream()).toList();
    DiagnosticReports.text(problems, atx.out);
    long undecided = problems.stream().filter(each -> each.code() == Code.UNDECIDED).count();
    long failed = problems.size() - undecided;
    String summary =
        "%d passed, %d failed".formatted(results.size() - problems.size(), failed)
            + (undecided == 0 ? "" : ", " + undecided + " undecided");
    String fired = coverage ? "; " + listUnfired(spec.coverage()) : "";
    atx.out.write(file + ": " + (results.isEmpty() ? "no tests" : summary) + fired + "\n");
    return failed > 0 ? Status.FINDING : undecided > 0 ? Status.UNKNOWN : Status.FINE;
  }

  private String listUnfired(Coverage found) throws IOException {
    for (SourceRange transition : found.unfired()) {
      atx.out.write(
          transition + ": note: no test fires this transition\n" + transition.excerpt() + "\n");
    }
    return found.summary();
  }
}
