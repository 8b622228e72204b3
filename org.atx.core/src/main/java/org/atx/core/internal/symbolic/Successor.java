package org.atx.core.internal.symbolic;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;

/**
 * One case of a step. The letter and the facts use the variables of the situation before the step,
 * and fresh ones after them.
 *
 * @param kept for each variable of the new situation, what it was called during the step
 */
public record Successor<S extends Symbolic<S>>(
    Situation<S> situation, Letter letter, Facts facts, List<Term.Variable> kept) {

  /**
   * The variables of the key always stay, and keep their numbers. {@code memory} is the number of
   * variables to keep facts about although nothing refers to them.
   */
  static <S extends Symbolic<S>> Successor<S> of(
      S subject,
      Set<Promise> promises,
      Facts facts,
      List<Term.Variable> key,
      int memory,
      Letter letter) {
    Set<Term.Variable> live = new TreeSet<>(Comparator.comparingInt(Term.Variable::id));
    live.addAll(key);
    UnaryOperator<Term> collect =
        term -> {
          live.addAll(Terms.variables(term));
          return term;
        };
    subject.map(collect);
    promises.forEach(promise -> promise.map(collect));
    if (live.isEmpty()) {
      return new Successor<>(
          new Situation<>(subject, promises, Facts.NONE, 0), letter, facts, List.of());
    }
    Facts plain = facts.withoutAliases(live);
    live.addAll(
        plain.others().stream()
            .flatMap(other -> Terms.variables(other).stream())
            .filter(variable -> !live.contains(variable))
            .distinct()
            .sorted(Comparator.comparingInt(Term.Variable::id).reversed())
            .limit(memory)
            .toList());
    Map<Term.Variable, Term.Variable> names = new LinkedHashMap<>();
    live.forEach(variable -> names.put(variable, new Term.Variable(names.size(), variable.type())));
    UnaryOperator<Term> rename =
        term ->
            Terms.replace(
                term,
                leaf ->
                    leaf instanceof Term.Variable old
                        ? Objects.requireNonNull(names.get(old))
                        : leaf);
    Set<Promise> renamed = new LinkedHashSet<>();
    promises.forEach(promise -> renamed.add(promise.map(rename)));
    Situation<S> situation =
        new Situation<>(subject.map(rename), renamed, plain.renamed(names), names.size());
    return new Successor<>(situation, letter, facts, List.copyOf(live));
  }
}
