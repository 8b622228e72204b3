package org.atx.core.internal.solve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/**
 * Lets the solver, which knows only numbers, take each time as a decimal number of seconds. There
 * are more decimals than times, so "unsatisfiable" carries over, and a model is checked again.
 */
final class TimesAsSeconds {
  private TimesAsSeconds() {}

  static Solution solve(List<Term> conditions, Function<List<Term>, Solution> solver) {
    if (conditions.stream().noneMatch(TimesAsSeconds::hasTime)) {
      return solver.apply(conditions);
    }
    Term goal = Terms.all(conditions);
    if (spellsTime(goal)) {
      return new Solution.Unknown("a condition spells a time");
    }
    Solution solution = solver.apply(conditions.stream().map(TimesAsSeconds::seconds).toList());
    if (!(solution instanceof Solution.Satisfiable found)) {
      return solution;
    }
    Map<Term.Variable, Value> model = new LinkedHashMap<>();
    try {
      for (Term.Variable variable : Terms.variables(goal)) {
        Value value = found.valueOf((Term.Variable) seconds(variable));
        model.put(variable, (Value) Terms.evaluated(value, variable.type()));
      }
    } catch (ArithmeticException outOfRange) {
      return TheorySolver.undecided(goal);
    }
    return ConditionAlgebra.holds(goal, model)
        ? new Solution.Satisfiable(model)
        : TheorySolver.undecided(goal);
  }

  private static boolean hasTime(Term term) {
    return term instanceof Value.Time
        || (term instanceof Term.Variable variable && variable.type() == Type.TIME)
        || Terms.operands(term).stream().anyMatch(TimesAsSeconds::hasTime);
  }

  private static boolean spellsTime(Term term) {
    return (term instanceof Term.Concat
            || term instanceof Term.Call
            || term instanceof Term.Matches)
        ? hasTime(term)
        : Terms.operands(term).stream().anyMatch(TimesAsSeconds::spellsTime);
  }

  private static Term seconds(Term term) {
    List<Term> parts = Terms.operands(term).stream().map(TimesAsSeconds::seconds).toList();
    if (term instanceof Value.Time) {
      return Terms.evaluated(term, Type.DECIMAL);
    } else if (term instanceof Term.Variable variable && variable.type() == Type.TIME) {
      return new Term.Variable(variable.id(), Type.DECIMAL);
    } else if (term instanceof Term.Arithmetic arithmetic) {
      return Terms.arithmetic(parts.get(0), arithmetic.operator(), parts.get(1));
    } else if (term instanceof Term.Compare compare) {
      return Terms.compare(parts.get(0), compare.relation(), parts.get(1));
    } else if (term instanceof Term.Not) {
      return Terms.not(parts.get(0));
    }
    return term instanceof Term.All
        ? Terms.all(parts)
        : term instanceof Term.Some ? Terms.some(parts) : term;
  }
}
