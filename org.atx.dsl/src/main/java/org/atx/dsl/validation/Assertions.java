package org.atx.dsl.validation;

import static org.atx.dsl.atx.Relation.SAME_RESULT;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.atx.core.Budget;
import org.atx.core.decide.Relation;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.atx.Assertion;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.Explanations;
import org.atx.dsl.diagnostic.Severity;
import org.atx.dsl.lowering.Lowered;
import org.atx.dsl.lowering.Lowering;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** Gives {@code assert} lines their meaning. */
final class Assertions {
  private static final int LONGEST_PATTERN = 60;

  private final Lowering lowering;
  private final Budget budget;
  private final CheckCache cache;

  Assertions(Lowering lowering, Budget budget, CheckCache cache) {
    this.lowering = lowering;
    this.budget = budget;
    this.cache = cache;
  }

  /**
   * Lowers an assertion to a check, which gives its problem if it has one.
   *
   * @throws Refusal if the assertion cannot be lowered
   */
  Supplier<Optional<Diagnostic>> prepare(Assertion assertion, Lowered<?> lowered) {
    Transducer<?> subject = lowered.transducer();
    if (assertion.isDeterministic()) {
      return () -> determinism(assertion, subject);
    } else if (assertion.isTotal()) {
      return () -> totality(assertion, subject);
    } else if (assertion.getPattern() != null) {
      Word pattern = lowered.emitted(assertion.getPattern());
      return () -> outputs(assertion, subject, pattern);
    }
    Transducer<?> other = lowering.called(assertion.getOther()).transducer();
    if (assertion.getRelation() != SAME_RESULT
        && (subject.isComposition() || other.isComposition())) {
      throw new Refusal(
          Code.MISPLACED,
          Ranges.of(assertion),
          "when a composition emits is left open, so compare it by 'sameresult'");
    }
    if (!Answer.areComparable(subject, other)) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          Ranges.of(assertion),
          "a transducer %s cannot be compared with one %s"
              .formatted(domains(subject), domains(other)));
    }
    return () -> comparison(assertion, subject, other);
  }

  private static String domains(Transducer<?> transducer) {
    return "from " + transducer.alphabet().domain() + " to " + transducer.outputs().name();
  }

  private Optional<Diagnostic> determinism(Assertion assertion, Transducer<?> subject) {
    String name = Ranges.of(assertion.getSubject()).text();
    List<Finding> findings =
        cache.get(
            List.of(Assertions.class, Shape.of(subject)),
            () ->
                new TransducerChecks<>(subject, Budgets.sized(budget, subject))
                    .determinism(Set.of()));
    return findings.stream()
        .findFirst()
        .map(finding -> finding.located(subject, range -> false, Ranges.of(assertion)))
        .map(
            found ->
                found.code() == Code.UNDECIDED
                    ? Claims.undecided(assertion, found.message())
                    : new Diagnostic(
                        Code.ASSERTION_FAILED,
                        Severity.ERROR,
                        found.range(),
                        name + " is not deterministic: " + found.message(),
                        found.witness(),
                        found.notes()));
  }

  private Optional<Diagnostic> comparison(
      Assertion assertion, Transducer<?> subject, Transducer<?> other) {
    String left = Ranges.of(assertion.getSubject()).text();
    String right = Ranges.of(assertion.getOther()).text();
    Relation relation =
        switch (assertion.getRelation()) {
          case EQUIV -> Relation.EQUIVALENT;
          case REFINES -> Relation.REFINES;
          case SAME_RESULT -> Relation.SAME_RESULT;
        };
    Answer answer =
        cache.get(
            List.of(relation, Shape.of(subject), left, Shape.of(other), right),
            () -> Answer.of(subject, left, relation, other, right, budget));
    return problem(
            assertion,
            answer,
            Explanations.claim(left, relation, right, true),
            Explanations.claim(left, relation, right, false))
        .or(
            () ->
                relation == Relation.SAME_RESULT ? vacuity(assertion, subject) : Optional.empty());
  }

  private Optional<Diagnostic> totality(Assertion assertion, Transducer<?> subject) {
    String name = Ranges.of(assertion.getSubject()).text();
    Answer answer =
        cache.get(
            List.of("total", Shape.of(subject)), () -> new OutputClaims<>(subject, budget).total());
    return problem(assertion, answer, name + " is total", name + " is not total");
  }

  private Optional<Diagnostic> outputs(Assertion assertion, Transducer<?> subject, Word pattern) {
    boolean emits = assertion.isEmits();
    OutputClaims<?> claims = new OutputClaims<>(subject, budget);
    Answer answer =
        cache.get(
            List.of(emits, Shape.of(subject), pattern),
            () -> emits ? claims.emits(pattern) : claims.avoids(pattern));
    String name = Ranges.of(assertion.getSubject()).text();
    String words = Wording.shortened(Ranges.of(assertion.getPattern()).text(), LONGEST_PATTERN);
    return problem(
            assertion,
            answer,
            name + (emits ? " emits only " : " avoids ") + words,
            name + (emits ? " emits more than " : " does not avoid ") + words)
        .or(() -> vacuity(assertion, subject));
  }

  private Optional<Diagnostic> vacuity(Assertion assertion, Transducer<?> subject) {
    boolean vacuous =
        cache.get(
            List.of(Code.VACUOUS, Shape.of(subject)),
            () -> new OutputClaims<>(subject, budget).acceptsNothing());
    String message =
        "this holds only because %s accepts no input; is a state meant to be 'accepting'?"
            .formatted(Ranges.of(assertion.getSubject()).text());
    return vacuous
        ? Optional.of(Diagnostic.of(Code.VACUOUS, Ranges.of(assertion), message))
        : Optional.empty();
  }

  private static Optional<Diagnostic> problem(
      Assertion assertion, Answer answer, String claim, String denial) {
    return switch (answer.kind()) {
      case YES -> Optional.empty();
      case UNKNOWN ->
          Optional.of(
              Claims.undecided(
                  assertion, "cannot decide whether " + claim + ": " + answer.detail()));
      case NO ->
          Optional.of(
              Diagnostic.of(
                      Code.ASSERTION_FAILED, Ranges.of(assertion), denial + ": " + answer.detail())
                  .withWitness(answer.witness().orElseThrow()));
    };
  }
}
