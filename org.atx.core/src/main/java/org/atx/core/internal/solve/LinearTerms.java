package org.atx.core.internal.solve;

import java.util.Objects;
import org.atx.core.internal.Fraction;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** Recognizes linear arithmetic, without loading the library that solves it. */
final class LinearTerms {
  private LinearTerms() {}

  static boolean isLinear(Term atom) {
    return (atom instanceof Term.Not not ? not.condition() : atom) instanceof Term.Compare compare
        && isLinearNumber(compare.left())
        && isLinearNumber(compare.right());
  }

  private static boolean isLinearNumber(Term term) {
    if (term instanceof Term.Arithmetic a) {
      return isLinearNumber(a.left())
          && isLinearNumber(a.right())
          && switch (a.operator()) {
            case PLUS, MINUS -> true;
            case TIMES -> isConstant(a.left()) || isConstant(a.right());
            case DIVIDE, REMAINDER -> isConstant(a.right());
          };
    }
    Type type =
        term instanceof Value value
            ? value.type()
            : term instanceof Term.Variable variable ? variable.type() : Type.BOOL;
    return type == Type.INT || type == Type.DECIMAL;
  }

  static boolean isConstant(Term number) {
    return Terms.variables(number).isEmpty();
  }

  /** Whether a linear term divides by zero anywhere. */
  static boolean dividesByZero(Term term) {
    if (Terms.operands(term).stream().anyMatch(LinearTerms::dividesByZero)) {
      return true;
    }
    return term instanceof Term.Arithmetic a
        && (a.operator() == Term.Operator.DIVIDE || a.operator() == Term.Operator.REMAINDER)
        && Objects.requireNonNull(Fraction.of(a.right())).numerator().signum() == 0;
  }
}
