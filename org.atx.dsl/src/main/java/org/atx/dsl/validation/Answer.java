package org.atx.dsl.validation;

import java.util.Optional;
import org.atx.core.Budget;
import org.atx.core.decide.Decider;
import org.atx.core.decide.Difference;
import org.atx.core.decide.Relation;
import org.atx.core.decide.Verdict;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.diagnostic.Explanations;

/**
 * The answer to a comparison, in words. It holds on to no transducer, so it is cheap to remember.
 *
 * @param detail what shows a no, or why it is unknown
 * @param witness the input that shows a no
 */
public record Answer(Kind kind, String detail, Optional<String> witness) {
  /** Whether the relation holds. */
  public enum Kind {
    YES,
    NO,
    UNKNOWN
  }

  /**
   * Compares two transducers, which the answer calls by the given names.
   *
   * @throws IllegalArgumentException if their domains differ
   */
  public static <W> Answer of(
      Transducer<W> left,
      String leftName,
      Relation relation,
      Transducer<?> right,
      String rightName,
      Budget budget) {
    Transducer<W> wide = left.alongside(right);
    @SuppressWarnings("unchecked") // The line above has refused any other output domain.
    Transducer<W> typed = (Transducer<W>) right;
    Verdict<Difference<W>> verdict =
        Decider.within(Budgets.sized(budget, left, right)).compare(wide, relation, typed);
    if (verdict instanceof Verdict.No<Difference<W>> no) {
      String detail = Explanations.of(no.evidence(), wide.outputs(), leftName, rightName);
      return new Answer(Kind.NO, detail, Optional.of(Wording.input(no.evidence().input())));
    }
    return verdict instanceof Verdict.Unknown<?> unknown
        ? new Answer(Kind.UNKNOWN, unknown.reason(), Optional.empty())
        : new Answer(Kind.YES, "", Optional.empty());
  }

  /** Whether two transducers can be compared. */
  static boolean areComparable(Transducer<?> left, Transducer<?> right) {
    return left.alphabet().equals(right.alphabet()) && left.outputs().equals(right.outputs());
  }
}
