package org.atx.core.transform;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.internal.prover.Prover;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Asks whether patterns can match together. It asks only so often, and says "may" where it does not
 * know.
 */
final class Matching {
  private static final int MOST_QUESTIONS = 1000;
  private static final int STEPS_PER_QUESTION = 20_000;

  private final Transducer<?> owner;
  private final Budget budget;
  private final Budget perQuestion = Budget.of(STEPS_PER_QUESTION, STEPS_PER_QUESTION);
  private int questions;

  Matching(Transducer<?> owner, Budget budget) {
    this.owner = owner;
    this.budget = budget;
  }

  boolean isExhausted() {
    return questions >= MOST_QUESTIONS;
  }

  /**
   * Whether there may be a letter, not the end, at which all these patterns match, each with
   * parameters of its own.
   */
  boolean mayMatchTogether(List<Word> patterns) {
    if (isExhausted()
        || (owner.keying().isKeyed()
            && owner.keying().sites().stream().noneMatch(Keying.Site::isWhole))) {
      return true;
    }
    questions++;
    budget.spend(patterns.size() * 16L);
    Set<String> taken = new HashSet<>();
    List<Word> operands = new ArrayList<>(List.of(Word.ANY));
    patterns.forEach(
        pattern -> operands.add(Patterns.renamedApart(pattern, taken, owner.keying().names())));
    return !Prover.neverMatches(
            afterKey(Words.and(operands), owner.keying()), owner.alphabet(), perQuestion)
        .isProved();
  }

  /**
   * The pattern after a letter that binds the key, if there is one. On its own, a pattern would
   * take the key for a parameter like any other.
   */
  static Word afterKey(Word pattern, Keying keying) {
    return keying.isKeyed()
        ? Words.concat(
            keying.pattern(
                keying.sites().stream()
                    .filter(Keying.Site::isWhole)
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new IllegalArgumentException(
                                "a pattern with the key can be widened only if some event carries the whole key"))),
            pattern)
        : pattern;
  }
}
