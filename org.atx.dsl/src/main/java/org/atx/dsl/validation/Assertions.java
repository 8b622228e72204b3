package org.atx.dsl.validation;

import static org.atx.dsl.atx.Relation.SAME_RESULT;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.atx.core.Budget;
import org.atx.core.decide.Relation;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.atx.Assertion;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Explanations;
import org.atx.dsl.lowering.Lowered;
import org.atx.dsl.lowering.Lowering;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** Gives {@code assert} lines their meaning. */
final class Assertions {
  private static final int LONGEST_PATTERN = 60;

  private Assertions() {}

  /**
   * Lowers an assertion.
   *
   * @throws Refusal if it cannot be lowered
   */
  static Proof prepare(Assertion assertion, Lowering lowering, CheckCache cache) {
    Lowered<?> lowered = lowering.called(assertion.getSubject());
    Subject subject = new Subject(lowered.transducer(), Ranges.of(assertion.getSubject()).text());
    Optional<Object> operand = Optional.empty();
    Function<Budget, Optional<Finding>> search;
    if (assertion.isDeterministic()) {
      search = subject::determinism;
    } else if (assertion.isTotal()) {
      search = subject::totality;
    } else if (assertion.getPattern() != null) {
      Word pattern = lowered.emitted(assertion.getPattern());
      String words = Wording.shortened(Ranges.of(assertion.getPattern()).text(), LONGEST_PATTERN);
      boolean emits = assertion.isEmits();
      operand = Optional.of(pattern);
      search = budget -> subject.outputs(emits, pattern, words, budget);
    } else {
      Subject other =
          new Subject(
              lowering.called(assertion.getOther()).transducer(),
              Ranges.of(assertion.getOther()).text());
      Relation relation = relation(assertion, subject.transducer, other.transducer);
      operand = Optional.of(other.transducer);
      search = budget -> subject.comparison(relation, other, budget);
    }
    return new Proof(Ranges.of(assertion), subject.transducer, operand, search, cache);
  }

  private static Relation relation(Assertion assertion, Transducer<?> left, Transducer<?> right) {
    if (assertion.getRelation() != SAME_RESULT && (left.isComposition() || right.isComposition())) {
      throw new Refusal(
          Code.MISPLACED,
          Ranges.of(assertion),
          "when a composition emits is left open, so compare it by 'sameresult'");
    }
    if (!Answer.areComparable(left, right)) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          Ranges.of(assertion),
          "a transducer %s cannot be compared with one %s"
              .formatted(domains(left), domains(right)));
    }
    return switch (assertion.getRelation()) {
      case EQUIV -> Relation.EQUIVALENT;
      case REFINES -> Relation.REFINES;
      case SAME_RESULT -> Relation.SAME_RESULT;
    };
  }

  private static String domains(Transducer<?> transducer) {
    return "from " + transducer.alphabet().domain() + " to " + transducer.outputs().name();
  }

  /** A transducer, and what the line calls it. */
  private record Subject(Transducer<?> transducer, String name) {
    Optional<Finding> determinism(Budget budget) {
      return new TransducerChecks<>(transducer, Budgets.sized(budget, transducer))
          .determinism(Set.of()).stream()
              .findFirst()
              .map(
                  found ->
                      found.code() == Code.UNDECIDED
                          ? found
                          : new Finding(
                              Code.ASSERTION_FAILED,
                              found.part(),
                              name + " is not deterministic: " + found.message(),
                              found.witness(),
                              found.notes()));
    }

    Optional<Finding> comparison(Relation relation, Subject other, Budget budget) {
      return problem(
              Answer.of(transducer, name, relation, other.transducer, other.name, budget),
              Explanations.claim(name, relation, other.name, true),
              Explanations.claim(name, relation, other.name, false))
          .or(() -> relation == Relation.SAME_RESULT ? vacuity(budget) : Optional.empty());
    }

    Optional<Finding> totality(Budget budget) {
      return problem(
          new OutputClaims<>(transducer, budget).total(),
          name + " is total",
          name + " is not total");
    }

    Optional<Finding> outputs(boolean emits, Word pattern, String words, Budget budget) {
      OutputClaims<?> claims = new OutputClaims<>(transducer, budget);
      return problem(
              emits ? claims.emits(pattern) : claims.avoids(pattern),
              name + (emits ? " emits only " : " avoids ") + words,
              name + (emits ? " emits more than " : " does not avoid ") + words)
          .or(() -> vacuity(budget));
    }

    private Optional<Finding> vacuity(Budget budget) {
      String message =
          "this holds only because %s accepts no input; is a state meant to be 'accepting'?";
      return new OutputClaims<>(transducer, budget).acceptsNothing()
          ? Optional.of(Finding.of(Code.VACUOUS, Finding.Part.WHOLE, message.formatted(name)))
          : Optional.empty();
    }
  }

  private static Optional<Finding> problem(Answer answer, String claim, String denial) {
    boolean refuted = answer.kind() == Answer.Kind.NO;
    return answer.kind() == Answer.Kind.YES
        ? Optional.empty()
        : Optional.of(
            new Finding(
                refuted ? Code.ASSERTION_FAILED : Code.UNDECIDED,
                Finding.Part.WHOLE,
                (refuted ? denial : "cannot decide whether " + claim) + ": " + answer.detail(),
                answer.witness(),
                List.of()));
  }
}
