package org.atx.core.internal.symbolic;

import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;

/**
 * A value that may mention variables. Its variables are exactly those in the terms that it maps.
 *
 * @param <S> the implementing type
 */
public interface Symbolic<S> {
  /** The value with each term replaced. */
  S map(UnaryOperator<Term> image);

  /** Its variables, oldest first, in a set that the caller may change. */
  default Set<Term.Variable> variables() {
    Set<Term.Variable> variables = new TreeSet<>(Comparator.comparingInt(Term.Variable::id));
    map(
        term -> {
          variables.addAll(Terms.variables(term));
          return term;
        });
    return variables;
  }
}
