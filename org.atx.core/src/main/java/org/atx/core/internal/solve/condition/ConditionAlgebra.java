package org.atx.core.internal.solve.condition;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** Takes conditions apart. */
public final class ConditionAlgebra {
  private ConditionAlgebra() {}

  /** The conditions whose conjunction this is. */
  public static List<Term> conjuncts(Term condition) {
    return condition instanceof Term.All all
        ? all.conditions()
        : condition.equals(Value.TRUE) ? List.of() : List.of(condition);
  }

  /** The negation, with {@code !} only before atoms. */
  public static Term negate(Term condition) {
    if (condition instanceof Term.All all) {
      return Terms.some(all.conditions().stream().map(ConditionAlgebra::negate).toList());
    } else if (condition instanceof Term.Some some) {
      return Terms.all(some.conditions().stream().map(ConditionAlgebra::negate).toList());
    } else if (condition instanceof Term.Compare compare && !divides(compare)) {
      return new Term.Compare(opposite(compare.relation()), compare.left(), compare.right());
    }
    return Terms.not(condition);
  }

  /** A comparison that divides by zero is false, and so is its opposite. */
  private static boolean divides(Term term) {
    return (term instanceof Term.Arithmetic a
            && (a.operator() == Term.Operator.DIVIDE || a.operator() == Term.Operator.REMAINDER))
        || Terms.operands(term).stream().anyMatch(ConditionAlgebra::divides);
  }

  private static Term.Relation opposite(Term.Relation relation) {
    return switch (relation) {
      case EQUAL -> Term.Relation.NOT_EQUAL;
      case NOT_EQUAL -> Term.Relation.EQUAL;
      case LESS -> Term.Relation.AT_LEAST;
      case AT_MOST -> Term.Relation.GREATER;
      case GREATER -> Term.Relation.AT_MOST;
      case AT_LEAST -> Term.Relation.LESS;
    };
  }

  /** The term with these variables replaced, and constants folded. */
  public static Term substitute(Term term, Map<Term.Variable, ? extends Term> values) {
    return Terms.replace(
        term,
        leaf -> {
          Term value = leaf instanceof Term.Variable variable ? values.get(variable) : null;
          return value == null ? leaf : value;
        });
  }

  /** New names for some variables: the numbers from 0, in the order of their first mention. */
  public static Map<Term.Variable, Term.Variable> renumbering(Collection<Term.Variable> variables) {
    Map<Term.Variable, Term.Variable> names = new LinkedHashMap<>();
    variables.forEach(
        variable -> names.putIfAbsent(variable, new Term.Variable(names.size(), variable.type())));
    return names;
  }

  /** Whether a term is a variable for one code point. */
  public static boolean isLetter(Term term) {
    return term instanceof Term.Variable variable && variable.type() == Type.CODE_POINT;
  }

  /** Whether the condition is true, given a value for each of its variables. */
  public static boolean holds(Term condition, Map<Term.Variable, Value> model) {
    return substitute(condition, model).equals(Value.TRUE);
  }

  /** The code points for which a condition holds, whose only variable is a code point. */
  public static CodePointSet codePoints(Term condition, Term.Variable letter, Budget budget) {
    return satisfying(Normalizer.normalize(condition), letter, budget);
  }

  private static CodePointSet satisfying(Term condition, Term.Variable letter, Budget budget) {
    if (condition instanceof Value.Bool bool) {
      return bool.value() ? CodePointSet.ALL : CodePointSet.EMPTY;
    } else if (condition instanceof Term.InClass in && in.string().equals(letter)) {
      return in.set();
    } else if (condition instanceof Term.Some some) {
      return CodePointSet.unionOf(
          some.conditions().stream().map(part -> satisfying(part, letter, budget)).toList());
    } else if (condition instanceof Term.All all) {
      return all.conditions().stream()
          .map(part -> satisfying(part, letter, budget))
          .reduce(CodePointSet.ALL, CodePointSet::intersect);
    }
    budget.spend(CodePointSet.ALL.size());
    return CodePointSet.unionOf(
        CodePointSet.ALL.stream()
            .filter(
                codePoint ->
                    holds(condition, Map.of(letter, Value.of(Character.toString(codePoint)))))
            .mapToObj(CodePointSet::of)
            .toList());
  }

  /** Splits a conjunction into the smallest groups that share no variable. */
  public static List<List<Term>> independentGroups(List<Term> conditions) {
    if (conditions.size() == 1) {
      return List.of(conditions);
    }
    int[] parents = new int[conditions.size()];
    Map<Term, Integer> owners = new HashMap<>();
    for (int i = 0; i < parents.length; i++) {
      parents[i] = i;
      Set<Term.Variable> variables = Terms.variables(conditions.get(i));
      // Conditions without variables stay together, so that one can meet its negation.
      for (Term shared : variables.isEmpty() ? Set.of(Term.WILDCARD) : variables) {
        Integer owner = owners.put(shared, i);
        if (owner != null) {
          parents[root(parents, owner)] = i;
        }
      }
    }
    Map<Integer, List<Term>> groups = new LinkedHashMap<>();
    for (int i = 0; i < parents.length; i++) {
      groups.computeIfAbsent(root(parents, i), unused -> new ArrayList<>()).add(conditions.get(i));
    }
    return List.copyOf(groups.values());
  }

  private static int root(int[] parents, int member) {
    int root = member;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
