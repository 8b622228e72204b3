/**
 * Decides comparisons of numbers. {@code Translation} turns them into a {@code Formula} over
 * polynomials. SMTInterpol solves a relaxation of that, in which a decimal is any real number and a
 * product is a variable of its own. Where its model relies on either, a lemma that holds for all
 * true values rules the model out, and it is asked again. So "no solution" rests on SMTInterpol and
 * on the lemmas alone, and never on how models are looked for.
 */
@NullMarked
package org.atx.core.internal.solve.arithmetic;

import org.jspecify.annotations.NullMarked;
