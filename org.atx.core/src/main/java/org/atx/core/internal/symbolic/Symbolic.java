package org.atx.core.internal.symbolic;

import java.util.function.UnaryOperator;
import org.atx.core.term.Term;

/**
 * A value that may mention variables. Its variables are exactly those in the terms that it maps.
 *
 * @param <S> the implementing type
 */
public interface Symbolic<S> {
  /** The value with each term replaced. */
  S map(UnaryOperator<Term> image);
}
