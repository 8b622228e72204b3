package org.atx.core.internal.prover.rational;

import java.util.ArrayList;
import java.util.List;
import org.atx.core.Budget;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.finite.LetterClasses;

/**
 * The chains of functions that one question is about, with the letters that stand for all inputs.
 */
final class RationalFunctions {
  /** Where each of so many letters has to be tried on its own, the budget grows by one. */
  private static final double LETTERS_PER_BUDGET = 200_000;

  final TestAlphabet alphabet;
  final Budget budget;
  private final List<List<FiniteForm<?>>> chains;
  private final List<List<RationalOutputs>> outputs = new ArrayList<>();

  /** Without {@code withResults}, what the last stages emit is of no interest. */
  RationalFunctions(List<List<FiniteForm<?>>> chains, boolean withResults, Budget budget) {
    this.chains = chains;
    List<LetterClasses> partitions = new ArrayList<>();
    List<RationalOutputs> passedOn = new ArrayList<>();
    List<RationalOutputs> results = new ArrayList<>();
    for (List<FiniteForm<?>> chain : chains) {
      List<RationalOutputs> own = new ArrayList<>();
      for (int stage = 0; stage < chain.size(); stage++) {
        partitions.add(chain.get(stage).classes());
        if (withResults || stage < chain.size() - 1) {
          own.add(new RationalOutputs(chain.get(stage), budget));
          (stage < chain.size() - 1 ? passedOn : results).add(own.get(stage));
        }
      }
      outputs.add(own);
    }
    alphabet = TestAlphabet.forOutputs(partitions, passedOn, results, budget);
    double room = alphabet.all().length / LETTERS_PER_BUDGET;
    this.budget = room > 1 ? budget.times(room) : budget;
  }

  Pipeline pipeline(int chain, GuessSets sets) {
    int firstTape = 1 + chains.subList(0, chain).stream().mapToInt(List::size).sum();
    return new Pipeline(chains.get(chain), outputs.get(chain), firstTape, sets, budget);
  }
}
