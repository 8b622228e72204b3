package org.atx.core.internal.symbolic;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;

/**
 * One case of a step. The letter, the facts and the wishes use the variables of the search state
 * before the step, and fresh ones after them.
 *
 * @param wishes what an input that takes this step should satisfy, if it can
 * @param kept for each variable of the new search state, what it was called during the step
 */
public record Successor<S extends Symbolic<S>>(
    SearchState<S> searchState,
    Letter letter,
    PathCondition facts,
    List<Term> wishes,
    List<Term.Variable> kept) {
  /**
   * The step to a first search state. The variables of the key always stay, and keep their numbers.
   */
  static <S extends Symbolic<S>> Successor<S> start(S subject, List<Term.Variable> key) {
    Set<Term.Variable> kept = subject.variables();
    kept.addAll(key);
    return new Successor<>(
        renamed(subject, Set.of(), PathCondition.NONE, kept),
        Program.END,
        PathCondition.NONE,
        List.of(),
        List.copyOf(kept));
  }

  static <S extends Symbolic<S>> Successor<S> of(
      S subject, Branch branch, ValuePrecision valuePrecision) {
    Set<Term.Variable> kept = branch.keptWith(subject);
    PathCondition facts = branch.cases().facts();
    PathCondition plain = kept.isEmpty() ? PathCondition.NONE : facts.withoutAliases(kept);
    List<Term.Variable> tied = plain.tiedTo(kept);
    for (Term summary : valuePrecision.summary(tied, kept, branch.cases())) {
      plain = plain.with(summary);
    }
    tied.stream().limit(valuePrecision.variables()).forEach(kept::add);
    return new Successor<>(
        renamed(subject, branch.keptObligations(), plain, kept),
        branch.letter(),
        facts,
        branch.wishes(),
        List.copyOf(kept));
  }

  Successor<S> with(S subject) {
    return new Successor<>(searchState.with(subject), letter, facts, wishes, kept);
  }

  private static <S extends Symbolic<S>> SearchState<S> renamed(
      S subject, Set<Obligation> obligations, PathCondition facts, Set<Term.Variable> kept) {
    if (kept.isEmpty()) {
      return new SearchState<>(subject, obligations, PathCondition.NONE, 0);
    }
    Map<Term.Variable, Term.Variable> names = ConditionAlgebra.renumbering(kept);
    UnaryOperator<Term> rename = term -> ConditionAlgebra.substitute(term, names);
    Set<Obligation> renamed = new LinkedHashSet<>();
    obligations.forEach(obligation -> renamed.add(obligation.map(rename)));
    return new SearchState<>(subject.map(rename), renamed, facts.renamed(names), names.size());
  }
}
