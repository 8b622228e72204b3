package org.atx.core.internal.prover;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.Domains;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.prover.comparison.ComparisonKind;
import org.atx.core.internal.prover.determinism.Determinism;
import org.atx.core.internal.prover.rational.RationalDeterminism;
import org.atx.core.internal.prover.rational.RationalUsage;
import org.atx.core.internal.prover.rational.ResultSearch;
import org.atx.core.internal.prover.rational.StepSearch;
import org.atx.core.internal.prover.search.ProofResult;
import org.atx.core.internal.prover.search.Question;
import org.atx.core.internal.prover.usage.UsageSearch;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transducer;

/** Puts the prover's questions to the finite form. What does not fit it is left to the searches. */
public final class FiniteDecisions {
  private FiniteDecisions() {}

  static ProofResult determinism(Determinism question, Budget budget) {
    Budget work = FiniteForm.withRoomForLiterals(budget, List.of(question.transducer));
    FiniteForm<?> form = FiniteForm.of(question.transducer, work);
    return result(
        question,
        RationalDeterminism.counterexample(form, question.tolerated, question.oneOutput, work));
  }

  static ProofResult usage(UsageSearch<?> question, Budget budget) {
    Budget work = FiniteForm.withRoomForLiterals(budget, List.of(question.transducer));
    return question.conclude(RationalUsage.fired(FiniteForm.of(question.transducer, work), work));
  }

  static boolean mayFit(Comparison question) {
    return question.pair.outputs().equals(Domains.textOutput())
        && question.pair.transducers().stream().allMatch(FiniteForm::mayFit)
        && question.isPlain();
  }

  static ProofResult comparison(Comparison question, Budget budget) {
    List<? extends Transducer<?>> both = question.pair.transducers();
    Budget work = FiniteForm.withRoomForLiterals(budget, both);
    List<FiniteForm<?>> forms =
        List.of(FiniteForm.of(both.get(0), work), FiniteForm.of(both.get(1), work));
    if (forms.stream()
        .anyMatch(
            form -> RationalDeterminism.counterexample(form, Set.of(), true, work).isPresent())) {
      return ProofResult.NOT_PROVED;
    }
    Predicate<List<Letter>> confirms =
        input -> question.isCounterexample(new InputSearch.Input(List.of(), input));
    return result(
        question,
        question.pair.relation == ComparisonKind.SAME_RESULT
            ? ResultSearch.counterexample(forms.subList(0, 1), forms.subList(1, 2), confirms, work)
            : StepSearch.counterexample(
                forms.get(0), question.pair.relation, forms.get(1), confirms, work));
  }

  /**
   * The forms of the stages of a composition.
   *
   * @param withResult whether the last stage too has to be a function to text, and not just
   *     deterministic
   * @throws LimitExceededException with the reason, if they are not rational functions
   */
  public static List<FiniteForm<?>> functions(
      List<Transducer<?>> stages, boolean withResult, Budget budget) {
    List<FiniteForm<?>> forms = new ArrayList<>();
    for (Transducer<?> stage : stages) {
      boolean spelled = withResult || forms.size() < stages.size() - 1;
      if (!FiniteForm.mayFit(stage) || (spelled && !stage.outputs().equals(Domains.textOutput()))) {
        throw new LimitExceededException(
            "this is decided only from text to text, without keys or parameters, and "
                + stage
                + " is not so");
      }
      FiniteForm<?> form = FiniteForm.of(stage, budget);
      if ((spelled && !stage.hasPlainOutputs())
          || RationalDeterminism.counterexample(form, Set.of(), spelled, budget).isPresent()) {
        throw new LimitExceededException(
            stage + (spelled ? " does not emit one word for each input" : " is not deterministic"));
      }
      forms.add(form);
    }
    return forms;
  }

  private static ProofResult result(Question question, Optional<List<Letter>> counterexample) {
    if (counterexample.isEmpty()) {
      return new ProofResult.Proved();
    }
    InputSearch.Input input = new InputSearch.Input(List.of(), counterexample.get());
    return question.isCounterexample(input)
        ? new ProofResult.Refuted(input)
        : ProofResult.NOT_PROVED;
  }
}
