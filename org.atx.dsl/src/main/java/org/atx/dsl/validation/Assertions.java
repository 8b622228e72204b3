package org.atx.dsl.validation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.atx.core.Budget;
import org.atx.core.decide.Relation;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.atx.Assertion;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.Explanations;
import org.atx.dsl.diagnostic.Severity;
import org.atx.dsl.lowering.Lowering;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** Gives {@code assert} lines their meaning. */
final class Assertions {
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
  Supplier<Optional<Diagnostic>> prepare(Assertion assertion, Transducer<?> subject) {
    if (assertion.isDeterministic()) {
      return () -> determinism(assertion, subject);
    }
    Transducer<?> other = lowering.called(assertion.getOther()).transducer();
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
    return switch (answer.kind()) {
      case YES -> Optional.empty();
      case UNKNOWN ->
          Optional.of(
              Claims.undecided(
                  assertion,
                  "cannot decide whether "
                      + Explanations.claim(left, relation, right, true)
                      + ": "
                      + answer.detail()));
      case NO ->
          Optional.of(
              Diagnostic.of(
                      Code.ASSERTION_FAILED,
                      Ranges.of(assertion),
                      Explanations.claim(left, relation, right, false) + ": " + answer.detail())
                  .withWitness(answer.witness().orElseThrow()));
    };
  }
}
