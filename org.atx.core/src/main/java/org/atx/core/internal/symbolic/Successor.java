package org.atx.core.internal.symbolic;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.solve.Conditions;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;

/**
 * One case of a step. The letter, the facts and the wishes use the variables of the situation
 * before the step, and fresh ones after them.
 *
 * @param wishes what an input that takes this step should satisfy, if it can
 * @param kept for each variable of the new situation, what it was called during the step
 */
public record Successor<S extends Symbolic<S>>(
    Situation<S> situation,
    Letter letter,
    Facts facts,
    List<Term> wishes,
    List<Term.Variable> kept) {
  /**
   * The step to a first situation. The variables of the key always stay, and keep their numbers.
   */
  static <S extends Symbolic<S>> Successor<S> start(S subject, List<Term.Variable> key) {
    Set<Term.Variable> kept = subject.variables();
    kept.addAll(key);
    return new Successor<>(
        renamed(subject, Set.of(), Facts.NONE, kept),
        Program.END,
        Facts.NONE,
        List.of(),
        List.copyOf(kept));
  }

  static <S extends Symbolic<S>> Successor<S> of(S subject, Turn turn, Memory memory) {
    Set<Term.Variable> kept = turn.keptWith(subject);
    Facts facts = turn.cases().facts();
    Facts plain = kept.isEmpty() ? Facts.NONE : facts.withoutAliases(kept);
    List<Term.Variable> tied = plain.tiedTo(kept);
    for (Term summary : memory.summary(tied, kept, turn.cases())) {
      plain = plain.with(summary);
    }
    tied.stream().limit(memory.variables()).forEach(kept::add);
    return new Successor<>(
        renamed(subject, turn.keptPromises(), plain, kept),
        turn.letter(),
        facts,
        turn.wishes(),
        List.copyOf(kept));
  }

  Successor<S> with(S subject) {
    return new Successor<>(situation.with(subject), letter, facts, wishes, kept);
  }

  private static <S extends Symbolic<S>> Situation<S> renamed(
      S subject, Set<Promise> promises, Facts facts, Set<Term.Variable> kept) {
    if (kept.isEmpty()) {
      return new Situation<>(subject, promises, Facts.NONE, 0);
    }
    Map<Term.Variable, Term.Variable> names = Conditions.renumbering(kept);
    UnaryOperator<Term> rename = term -> Conditions.substitute(term, names);
    Set<Promise> renamed = new LinkedHashSet<>();
    promises.forEach(promise -> renamed.add(promise.map(rename)));
    return new Situation<>(subject.map(rename), renamed, facts.renamed(names), names.size());
  }
}
