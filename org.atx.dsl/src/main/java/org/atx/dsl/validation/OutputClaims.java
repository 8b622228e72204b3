package org.atx.dsl.validation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.atx.core.Budget;
import org.atx.core.decide.Decider;
import org.atx.core.decide.Verdict;
import org.atx.core.domain.Domains;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.term.Letter;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.diagnostic.Explanations;

/** Answers {@code total}, {@code emits} and {@code avoids} in words. */
final class OutputClaims<W> {
  private final Transducer<W> subject;
  private final Decider decider;

  OutputClaims(Transducer<W> subject, Budget budget) {
    this.subject = subject;
    this.decider = Decider.within(Budgets.sized(budget, subject));
  }

  Answer total() {
    return answer(
        decider.acceptsAll(subject),
        result ->
            result
                .stuck()
                .map(at -> "at letter %d, it is %s".formatted(at.position(), Wording.stuck(at)))
                .orElse("it ends in no accepting state"));
  }

  Answer emits(Word pattern) {
    return ofText(asked -> asked.emits(subject, pattern));
  }

  Answer avoids(Word pattern) {
    return ofText(asked -> asked.avoids(subject, pattern));
  }

  /** Whether it is known to accept no input, so that every claim about its results holds. */
  boolean acceptsNothing() {
    return subject.states().stream().noneMatch(State::isAccepting)
        || (!Runner.of(subject).run(List.of()).isAccepted()
            && decider.acceptsNothing(subject).isYes());
  }

  private Answer ofText(Function<Decider, Verdict<List<Letter>>> question) {
    return subject.outputs().equals(Domains.textOutput())
        ? answer(
            question.apply(decider),
            result -> "it gives " + Explanations.output(result.outputs(), result.acceptedOutput()))
        : new Answer(Answer.Kind.UNKNOWN, "its output is no text", Optional.empty());
  }

  private Answer answer(Verdict<List<Letter>> verdict, Function<RunResult<W>, String> outcome) {
    if (verdict instanceof Verdict.No<List<Letter>> no) {
      List<Letter> input = no.evidence();
      return new Answer(
          Answer.Kind.NO,
          "on %s, %s"
              .formatted(Explanations.input(input), outcome.apply(Runner.of(subject).run(input))),
          Optional.of(Wording.input(input)));
    }
    return verdict instanceof Verdict.Unknown<?> unknown
        ? new Answer(Answer.Kind.UNKNOWN, unknown.reason(), Optional.empty())
        : new Answer(Answer.Kind.YES, "", Optional.empty());
  }
}
