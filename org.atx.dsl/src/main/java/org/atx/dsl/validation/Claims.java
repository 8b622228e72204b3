package org.atx.dsl.validation;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.OutputDomain;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.term.Letter;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.atx.Test;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.Explanations;
import org.atx.dsl.diagnostic.Severity;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.lowering.Lowered;
import org.atx.dsl.lowering.Lowering;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** Gives {@code test} lines their meaning. */
final class Claims {
  private final Lowering lowering;
  private final Budget budget;

  Claims(Lowering lowering, Budget budget) {
    this.lowering = lowering;
    this.budget = budget;
  }

  /**
   * Lowers a test to a check, which gives its problem if it has one.
   *
   * @throws Refusal if the test cannot be lowered
   */
  Supplier<Optional<Diagnostic>> prepare(Test test) {
    Supplier<Optional<Diagnostic>> check = test(test, lowering.called(test.getSubject()));
    return () -> {
      try {
        return check.get();
      } catch (LimitExceededException e) {
        return Optional.of(undecided(Ranges.of(test), "cannot decide this: " + e.getMessage()));
      }
    };
  }

  /** An open claim is a warning, though a check that nobody asked for is only a note. */
  static Diagnostic undecided(SourceRange claim, String message) {
    return new Diagnostic(
        Code.UNDECIDED, Severity.WARNING, claim, message, Optional.empty(), List.of());
  }

  private <W> Supplier<Optional<Diagnostic>> test(Test test, Lowered<W> subject) {
    List<Letter> input = subject.input(test.getInput());
    Optional<W> expected = Optional.ofNullable(test.getOutput()).map(subject::output);
    Transducer<W> transducer = subject.transducer();
    return () -> {
      RunResult<W> result = Runner.of(transducer).run(input);
      String stuck =
          result
              .stuck()
              .map(at -> " (at letter %d, it is %s)".formatted(at.position(), Wording.stuck(at)))
              .orElse("");
      Optional<String> failure =
          expected.isPresent() ? compare(result, expected.get()) : judge(test, result);
      return failure.map(
          text ->
              Diagnostic.of(
                      Code.TEST_FAILED, Ranges.of(test), transducer.name() + " " + text + stuck)
                  .withWitness(Wording.input(input)));
    };
  }

  private <W> Optional<String> compare(RunResult<W> result, W expected) {
    OutputDomain<W> outputs = result.outputs().within(budget.renewed());
    W actual = result.output();
    if (outputs.equivalent(actual, expected)) {
      return Optional.empty();
    }
    return Optional.of(
        "gives %s, but the test expects %s"
            .formatted(
                Explanations.output(outputs, actual), Explanations.output(outputs, expected)));
  }

  private static Optional<String> judge(Test test, RunResult<?> result) {
    if (test.getConcern() != null) {
      String concern = test.getConcern().getName();
      boolean reached =
          result.concerns().stream().anyMatch(report -> report.concern().equals(concern));
      return reached ? Optional.empty() : Optional.of("does not reach " + concern);
    }
    if (result.isAccepted() == test.isAccepts()) {
      return Optional.empty();
    }
    List<String> states = result.states().stream().map(active -> active.state().name()).toList();
    return Optional.of(
        (result.isAccepted() ? "accepts" : "rejects")
            + " this input"
            + (states.isEmpty() ? "" : ", ending in " + String.join(", ", states)));
  }
}
