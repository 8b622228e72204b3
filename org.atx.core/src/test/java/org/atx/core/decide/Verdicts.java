package org.atx.core.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.core.testing.Fixtures.describe;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.internal.prover.search.Question;
import org.atx.core.internal.prover.search.RefinementLoop;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.internal.symbolic.LookaheadPrecision;
import org.atx.core.term.Letter;
import org.atx.core.testing.NaiveModel;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;

/** Checks the answers of the decider against the naive model. */
final class Verdicts {
  /** Longer than any plain output that the tests make. */
  private static final int CLIP = 400;

  private Verdicts() {}

  /** Asserts that a comparison of plain transducers is answered, and as by the model. */
  static void assertDecided(
      Transducer<Word> left, Relation relation, Transducer<Word> right, List<List<Letter>> inputs) {
    Verdict<Difference<Word>> verdict = Decider.standard().compare(left, relation, right);
    assertThat(verdict).as(question(left, relation, right)).isNotInstanceOf(Verdict.Unknown.class);
    assertNotWrong(verdict, left, relation, right, inputs);
  }

  static void assertNotWrong(
      Verdict<Difference<Word>> verdict,
      Transducer<Word> left,
      Relation relation,
      Transducer<Word> right,
      List<List<Letter>> inputs) {
    NaiveModel ours = new NaiveModel(left, CLIP);
    NaiveModel theirs = new NaiveModel(right, CLIP);
    assertAgrees(
        verdict,
        input -> ours.relates(relation, theirs, input),
        inputs,
        question(left, relation, right));
  }

  /** Asserts that a yes holds on all the inputs, and that a no fails on its own. */
  static <W> void assertAgrees(
      Verdict<Difference<W>> verdict,
      Predicate<List<Letter>> holds,
      List<List<Letter>> inputs,
      String question) {
    if (verdict.isYes()) {
      assertThat(inputs.stream().filter(holds.negate()).findFirst()).as(question).isEmpty();
    }
    assertThat(verdict.counterexample().map(Difference::input).filter(holds))
        .as(question)
        .isEmpty();
  }

  static String question(Transducer<Word> left, Relation relation, Transducer<Word> right) {
    return relation + " of\n" + describe(left) + "\nand\n" + describe(right);
  }

  /** A question over the inputs of a transducer, for trying one search on its own. */
  static Question about(Transducer<?> transducer, Predicate<InputSearch.Input> confirms) {
    return new Question(transducer.alphabet(), transducer.keying(), confirms) {};
  }

  /** Whether one search over the inputs of a transducer ends without a suspect. */
  static boolean proves(
      Transducer<?> transducer, Budget budget, Function<Budget, InputSearch.Subject> start) {
    return RefinementLoop.prove(
            about(transducer, input -> false), budget.renewed(), LookaheadPrecision.ALL, start)
        .isProved();
  }
}
