package org.atx.dsl.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.decide.Decider;
import org.atx.core.decide.Difference;
import org.atx.core.decide.Relation;
import org.atx.core.decide.Verdict;
import org.atx.core.run.ActiveState;
import org.atx.core.run.Runner;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;

/**
 * Tells whether two transducers of a file are proved to do the same. There are many pairs and
 * nearly all differ, so before each search it runs the inputs that have told them from others. That
 * only saves time, and changes no answer.
 */
final class Twins {
  private final Budget budget;
  private final CheckCache cache;

  Twins(Budget budget, CheckCache cache) {
    this.budget = budget;
    this.cache = cache;
  }

  <W> boolean areEquivalent(Transducer<W> one, Transducer<?> other) {
    if (!Answer.areComparable(one, other)) {
      return false;
    }
    @SuppressWarnings("unchecked") // Comparable transducers have one output domain.
    Transducer<W> typed = (Transducer<W>) other;
    return cache.get(
        List.of(Twins.class, Shape.of(one), Shape.of(other)), () -> compare(one, typed));
  }

  private <W> boolean compare(Transducer<W> one, Transducer<W> other) {
    // By name, since an input that told two apart before an edit most likely still does.
    List<List<Object>> keys =
        List.of(
            List.of(one.alphabet(), one.name(), other.name()),
            List.of(one.alphabet(), one.name()),
            List.of(one.alphabet(), other.name()));
    Map<List<Object>, List<Letter>> witnesses = cache.witnesses();
    for (List<Object> key : keys) {
      List<Letter> input = witnesses.get(key);
      if (input != null && differOn(one, other, input)) {
        witnesses.put(keys.get(0), input);
        return false;
      }
    }
    Verdict<Difference<W>> verdict =
        Decider.within(Budgets.sized(budget, one, other)).compare(one, Relation.EQUIVALENT, other);
    verdict
        .counterexample()
        .ifPresent(found -> keys.forEach(key -> witnesses.put(key, found.input())));
    return verdict.isYes();
  }

  private <W> boolean differOn(Transducer<W> one, Transducer<W> other, List<Letter> input) {
    if (one.keying().isKeyed() || other.keying().isKeyed()) {
      return false;
    }
    try {
      List<Word> left = spelled(one, input);
      List<Word> right = spelled(other, input);
      if (!left.isEmpty() && !right.isEmpty() && !left.equals(right)) {
        return true;
      }
      return Decider.within(budget)
          .differenceOn(input, one, Relation.EQUIVALENT, other)
          .isPresent();
    } catch (LimitExceededException leftToTheSearch) {
      return false;
    }
  }

  /**
   * The output after each step, if that is always one text; else nothing. Unlike languages, texts
   * are cheap to compare.
   */
  private <W> List<Word> spelled(Transducer<W> transducer, List<Letter> input) {
    return cache.get(
        List.of(Runner.class, Shape.of(transducer), input),
        () -> {
          List<Word> outputs = new ArrayList<>();
          for (List<ActiveState<W>> states : Runner.of(transducer).trace(input)) {
            if (states.size() != 1
                || !(states.get(0).output() instanceof Word.Literal word)
                || !word.letters().stream().allMatch(Letter::isCodePoint)) {
              return List.of();
            }
            outputs.add(word);
          }
          return outputs;
        });
  }
}
