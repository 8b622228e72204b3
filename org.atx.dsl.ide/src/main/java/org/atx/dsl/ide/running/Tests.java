package org.atx.dsl.ide.running;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.atx.dsl.atx.Claim;
import org.atx.dsl.atx.Symbol;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.reading.Headings;
import org.atx.dsl.scoping.Elements;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.testing.Coverage;

/** The {@code test} and {@code assert} lines of a document. */
public final class Tests {
  /** How a line has fared. One that errors keep from running is broken. */
  public enum Status {
    PASSED,
    FAILED,
    UNDECIDED,
    BROKEN
  }

  /** A line, with its text as a label. */
  public record Line(String label, SourceRange range) {}

  /** The outcome of a line, and why it is not a pass. */
  public record Outcome(Line line, Status status, String message) {}

  private Tests() {}

  /** The lines, without running them. */
  public static List<Line> list(Document document) {
    return document.file().specification().getClaims().stream().map(Tests::line).toList();
  }

  /** Runs the lines that name a transducer, or all lines. */
  public static List<Outcome> run(Document document, Optional<String> transducer) {
    Predicate<Claim> wanted = claim -> transducer.map(name -> isAbout(claim, name)).orElse(true);
    Map<SourceRange, Optional<Diagnostic>> results = document.analysis().claims(wanted, 1);
    return document.file().specification().getClaims().stream()
        .filter(wanted)
        .map(Tests::line)
        .map(line -> outcome(document, line, results))
        .toList();
  }

  /** Which transitions the tests fire. */
  public static Coverage coverage(Document document) {
    return Coverage.of(document.file(), document.analysis());
  }

  private static Outcome outcome(
      Document document, Line line, Map<SourceRange, Optional<Diagnostic>> results) {
    if (!results.containsKey(line.range)) {
      List<Diagnostic> errors = document.analysis().blockingErrors();
      return new Outcome(
          line,
          Status.BROKEN,
          errors.stream()
              .filter(error -> line.range.contains(error.range()))
              .findFirst()
              .or(() -> errors.stream().findFirst())
              .map(error -> error.range() + ": " + error.message())
              .orElse("the file has errors"));
    }
    return results
        .get(line.range)
        .map(
            problem ->
                new Outcome(
                    line,
                    switch (problem.code()) {
                      case TEST_FAILED, ASSERTION_FAILED -> Status.FAILED;
                      case UNDECIDED -> Status.UNDECIDED;
                      default -> Status.BROKEN;
                    },
                    problem.message()))
        .orElse(new Outcome(line, Status.PASSED, ""));
  }

  private static Line line(Claim claim) {
    return new Line(Headings.written(claim), Ranges.of(claim));
  }

  static boolean isAbout(Claim claim, String transducer) {
    return subjects(claim).contains(transducer);
  }

  static Set<String> subjects(Claim claim) {
    return Elements.transducersIn(claim).stream().map(Symbol::getName).collect(Collectors.toSet());
  }
}
