package org.atx.core.internal.prover.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.atx.core.Budget;
import org.atx.core.internal.util.Numbering;
import org.jspecify.annotations.Nullable;

/**
 * Some equations over the same unknowns, which tells whether another follows from them. From {@code
 * x ab = ab x}, for one, follows {@code x abab = abab x}.
 *
 * <p>An equation follows if dividing its {@link WordPolynomial} by theirs leaves no remainder.
 * Otherwise the remainder is kept, whose leading monomial no earlier one divides. By Dickson's
 * lemma that can happen only finitely often, so of any endless series of equations, all but
 * finitely many follow (Ehrenfeucht's compactness theorem). An equation costs one division; the
 * lemma gives no useful bound on how many are kept.
 */
final class EquationBasis {
  private final WordPolynomial.Digits digits;
  private final Budget budget;
  private final List<WordPolynomial> remainders = new ArrayList<>();

  // Most bases never get a second equation, so the first waits for its polynomial.
  private @Nullable OutputEquation first;
  private @Nullable Numbering<OutputToken> unknowns;

  private EquationBasis(WordPolynomial.Digits digits, Budget budget) {
    this.digits = digits;
    this.budget = budget;
  }

  /** Makes the bases of one proof, which all read words as the same numbers. */
  static Supplier<EquationBasis> ofOneProof(Budget budget) {
    WordPolynomial.Digits digits = new WordPolynomial.Digits();
    return () -> new EquationBasis(digits, budget);
  }

  /** Adds an equation; false if it holds wherever the earlier ones do. */
  boolean add(OutputEquation equation) {
    if (equation.equals(OutputEquation.SOLVED)) {
      return false;
    } else if (first == null) {
      first = equation;
      return true;
    } else if (unknowns == null) {
      unknowns = new Numbering<>();
      // Division removes the first unknowns first, and least is known of these.
      Arrays.stream(OutputToken.Future.values()).forEach(unknowns::of);
      add(WordPolynomial.of(first, digits, unknowns, budget));
    }
    return add(WordPolynomial.of(equation, digits, unknowns, budget));
  }

  private boolean add(WordPolynomial polynomial) {
    WordPolynomial rest = polynomial;
    while (!rest.isZero()) {
      budget.spend(remainders.size());
      WordPolynomial dividend = rest;
      Optional<WordPolynomial> divisor =
          remainders.stream().filter(each -> each.leadsInto(dividend)).findFirst();
      if (divisor.isEmpty()) {
        return remainders.add(rest);
      }
      rest = rest.reducedBy(divisor.get());
    }
    return false;
  }
}
