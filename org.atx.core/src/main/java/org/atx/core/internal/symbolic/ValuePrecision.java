package org.atx.core.internal.symbolic;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.internal.solve.ArithmeticSolver;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;

/**
 * What a search remembers of the values that nothing refers to any more. Forgetting adds paths that
 * no input takes, and loses none. The tests are a predicate abstraction: of {@code x == 0 && y == x
 * + 1}, the test {@code v > 0} keeps {@code y > 0} when x is forgotten. A test costs up to two
 * calls of the solver for each choice of live variables.
 *
 * @param variables how many of the latest keep their facts
 * @param tests conditions over variables that are numbered from 0. Where older facts settle one of
 *     them for values that are still in use, that outcome is kept.
 */
public record ValuePrecision(int variables, List<Term> tests) {
  public static final ValuePrecision NONE = new ValuePrecision(0, List.of());

  /** Each path that the search takes is one that an input takes. The search may not end. */
  public static final ValuePrecision ALL = new ValuePrecision(Integer.MAX_VALUE, List.of());

  private static final int MOST_TESTED_VARIABLES = 2;

  /** A precision whose tests are taken from the conditions of paths that no input takes. */
  public static ValuePrecision learnedFrom(Collection<Term> conditions, int variables) {
    return new ValuePrecision(
        variables,
        conditions.stream()
            .map(condition -> condition instanceof Term.Not not ? not.condition() : condition)
            .filter(atom -> Terms.variables(atom).size() <= MOST_TESTED_VARIABLES)
            .flatMap(ValuePrecision::withOrders)
            .map(
                atom ->
                    ConditionAlgebra.substitute(
                        atom, ConditionAlgebra.renumbering(Terms.variables(atom))))
            .distinct()
            .toList());
  }

  /** A counter misses a number because it stays on one side of it. */
  private static Stream<Term> withOrders(Term atom) {
    if (!(atom instanceof Term.Compare compare) || !ArithmeticSolver.applies(compare)) {
      return Stream.of(atom);
    }
    return Stream.of(Term.Relation.EQUAL, Term.Relation.LESS, Term.Relation.GREATER)
        .map(relation -> Terms.compare(compare.left(), relation, compare.right()));
  }

  /** What stays known of the live variables once the older of those tied to them are forgotten. */
  List<Term> summary(List<Term.Variable> tied, Set<Term.Variable> live, Cases cases) {
    if (tests.isEmpty() || tied.size() <= variables) {
      return List.of();
    }
    List<Term.Variable> related = live.stream().filter(cases.facts()::relates).toList();
    return tests.stream()
        .flatMap(test -> applied(test, related))
        .flatMap(test -> Stream.of(test, Terms.not(test)).filter(cases::isCertain).limit(1))
        .toList();
  }

  /** A test for each choice of distinct variables of the right types. */
  private static Stream<Term> applied(Term test, List<Term.Variable> candidates) {
    Stream<Map<Term.Variable, Term.Variable>> choices = Stream.of(Map.of());
    for (Term.Variable tested : Terms.variables(test)) {
      choices =
          choices.flatMap(
              chosen ->
                  candidates.stream()
                      .filter(each -> each.type() == tested.type() && !chosen.containsValue(each))
                      .map(
                          each -> {
                            Map<Term.Variable, Term.Variable> more = new HashMap<>(chosen);
                            more.put(tested, each);
                            return more;
                          }));
    }
    return choices.map(chosen -> ConditionAlgebra.substitute(test, chosen));
  }
}
