package org.atx.core.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Readability;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;

/** The values that remain for one variable. */
sealed interface ValueRange
    permits ValueRange.Truths, ValueRange.Letters, NumberRange, StringRange {
  static ValueRange of(Term.Variable variable, Budget budget) {
    return switch (variable.type()) {
      case BOOL -> new Truths();
      case CODE_POINT -> new Letters(variable, budget);
      case INT, DECIMAL, TIME -> new NumberRange(variable.type());
      case STRING -> new StringRange(budget);
    };
  }

  /** Keeps only the values that satisfy an atom of this variable alone; false if it cannot. */
  boolean restrict(Term atom);

  /** So many distinct values, readable ones first, or all of them if there are fewer. */
  List<Value> first(int count);

  final class Truths implements ValueRange {
    @Override
    public boolean restrict(Term atom) {
      return false;
    }

    @Override
    public List<Value> first(int count) {
      return Stream.of(Value.FALSE, Value.TRUE).limit(count).toList();
    }
  }

  /** There are few enough code points to test each against any atom. */
  final class Letters implements ValueRange {
    private final Term.Variable variable;
    private final Budget budget;
    private final List<Term> tests = new ArrayList<>();
    private CodePointSet set = CodePointSet.ALL;

    Letters(Term.Variable variable, Budget budget) {
      this.variable = variable;
      this.budget = budget;
    }

    /** A class that holds all remaining values. */
    CodePointSet set() {
      return set;
    }

    @Override
    public boolean restrict(Term atom) {
      if (atom instanceof Term.InClass in && in.string().equals(variable)) {
        set = set.intersect(in.set());
      } else if (Terms.parameters(atom).isEmpty() && evaluate(atom, "a") instanceof Value) {
        tests.add(atom);
      } else {
        return false;
      }
      return true;
    }

    private Term evaluate(Term atom, String letter) {
      budget.spend(1);
      return ConditionAlgebra.substitute(atom, Map.of(variable, Value.of(letter)));
    }

    @Override
    public List<Value> first(int count) {
      Term test = Terms.all(tests);
      return Readability.first(set, count, letter -> evaluate(test, letter).equals(Value.TRUE))
          .stream()
          .map(Value::of)
          .toList();
    }
  }
}
