package org.atx.core.internal.solve;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;

/**
 * Remembers costly answers up to a renaming, since a search asks the same of each letter in turn.
 */
final class SolutionCache {
  private static final int CAPACITY = 10_000;

  private final Function<List<Term>, Solution> decide;
  private final Map<List<Term>, Solution> known = new HashMap<>();

  SolutionCache(Function<List<Term>, Solution> decide) {
    this.decide = decide;
  }

  Solution solve(List<Term> atoms) {
    Map<Term.Variable, Term.Variable> names =
        ConditionAlgebra.renumbering(
            atoms.stream().flatMap(atom -> Terms.variables(atom).stream()).toList());
    if (known.size() >= CAPACITY) {
      known.clear();
    }
    Solution solution =
        known.computeIfAbsent(
            atoms.stream().map(atom -> ConditionAlgebra.substitute(atom, names)).toList(), decide);
    if (!(solution instanceof Solution.Satisfiable found)) {
      return solution;
    }
    Map<Term.Variable, Value> model = new LinkedHashMap<>();
    names.forEach((variable, name) -> model.put(variable, found.valueOf(name)));
    return new Solution.Satisfiable(model);
  }
}
