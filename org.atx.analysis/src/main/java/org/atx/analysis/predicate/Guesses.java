package org.atx.analysis.predicate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.analysis.execution.ProgramModel;
import org.atx.analysis.execution.SymbolicState;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;

/**
 * Guesses the invariants of a loop from the conditions that lie ahead.
 *
 * <p>For {@code for (i = 0; i < n; i++) k++; assert(k == n)}, interpolants count the rounds: {@code
 * k <= 0}, then {@code k <= 1}, and so on. But each condition has a turning point, here {@code i -
 * n} and {@code k - n} at 0. Bounds at those points are guesses, and so is each combination of two
 * that a round leaves as it is: {@code k - i}. So is {@code k >= 0}, which keeps a sum from
 * wrapping.
 */
final class Guesses {
  /** So many of the conditions that lie ahead are used. */
  private static final int MOST_CONDITIONS = 8;

  private static final int SAMPLES = 12;

  /** A term that is 0 where a condition turns, and by how much a round changes it. */
  private record Drift(IntTerm term, BigInteger step) {}

  private final ProgramModel model;
  private final IntTerms terms;

  private final UnaryOperator<IntTerm> atEntry;
  private final UnaryOperator<IntTerm> afterRound;

  /** The pointers that the loop finds with one value, and leaves so. */
  private final Map<IntTerm, IntTerm> fixed = new LinkedHashMap<>();

  /**
   * For one place.
   *
   * @param entry the state in which a path first comes there
   * @param round the state after one round, if the place is the head of an innermost loop
   */
  Guesses(ProgramModel model, SymbolicState entry, Optional<SymbolicState> round) {
    this.atEntry = entry.now();
    this.afterRound = round.map(SymbolicState::now).orElse(term -> term);
    this.model = model;
    this.terms = model.terms();
  }

  /** The guesses from some atoms on the state, of which the most telling come first. */
  List<IntTerm> from(List<IntTerm> ahead) {
    List<IntTerm> guesses = new ArrayList<>();
    List<Drift> drifts = new ArrayList<>();
    for (IntTerm atom : ahead.stream().distinct().limit(MOST_CONDITIONS).toList()) {
      IntTerm difference = atom.operand(0);
      BigInteger step = step(difference);
      if (step.signum() == 0) {
        guesses.add(atom);
      } else {
        boolean turnsAtOne = atom.op() == IntTerm.Op.AT_MOST_ZERO && step.signum() > 0;
        drifts.add(new Drift(terms.plus(difference, turnsAtOne ? -1 : 0), step));
      }
    }
    for (int i = 0; i < drifts.size(); i++) {
      Drift first = drifts.get(i);
      for (Drift second : drifts.subList(0, i)) {
        guesses.addAll(
            bounds(
                terms.minus(
                    terms.times(first.term, second.step), terms.times(second.term, first.step))));
      }
    }
    drifts.forEach(drift -> guesses.addAll(bounds(drift.term)));
    return guesses.stream().distinct().toList();
  }

  /**
   * That the variables of some atoms move away from their first values, and that the pointers stay.
   */
  List<IntTerm> fromEntry(List<IntTerm> atoms) {
    List<IntTerm> guesses = new ArrayList<>();
    for (IntTerm symbol : StateSymbols.in(atoms)) {
      IntTerm first = atEntry.apply(symbol);
      int sign = first.isConstant() ? step(symbol).signum() : 0;
      if (sign != 0) {
        guesses.addAll(atom(terms.atMost(symbol, terms.plus(first, sign > 0 ? -1 : 0))));
      }
    }
    fixed.forEach((pointer, value) -> guesses.addAll(atom(terms.equal(pointer, value))));
    return guesses;
  }

  private static List<IntTerm> atom(IntTerm condition) {
    return condition.subterms().stream().filter(IntTerm::isAtom).toList();
  }

  private IntTerm withFixedPointers(IntTerm term) {
    for (IntTerm symbol : StateSymbols.in(List.of(term))) {
      if (symbol.most().equals(IntTerms.HUGE)
          && atEntry.apply(symbol).isConstant()
          && afterRound.apply(symbol).equals(symbol)) {
        fixed.put(symbol, atEntry.apply(symbol));
      }
    }
    return terms.rewriting(fixed::get).apply(term);
  }

  /** The atoms that tell whether a term is below 0, at it, or above. */
  private List<IntTerm> bounds(IntTerm term) {
    return Stream.of(terms.atMost(term, terms.of(0)), terms.less(term, terms.of(0)))
        .flatMap(bound -> atom(bound).stream())
        .toList();
  }

  /** What a round adds to a term in sample states, if that is one number where it is not 0. */
  private BigInteger step(IntTerm term) {
    IntTerm change =
        withFixedPointers(model.withoutWrapping().apply(terms.minus(afterRound.apply(term), term)));
    Random random = new Random(0);
    Set<BigInteger> steps = new HashSet<>();
    for (int i = 0; i < SAMPLES; i++) {
      steps.add(
          terms
              .substitution(symbol -> terms.of(random.nextInt(symbol.isCondition() ? 2 : 8)))
              .apply(change)
              .constant());
    }
    steps.remove(BigInteger.ZERO);
    return steps.size() == 1 ? steps.iterator().next() : BigInteger.ZERO;
  }
}
