/**
 * Decides conditions that join strings. {@code WordProblem} says them as a {@code WordSystem} of
 * equations and automata, {@code Propagation} simplifies that, and {@code WordSearch} goes through
 * the cases into which {@code Splitting} cuts it. Spelled numbers go back to the solver as
 * arithmetic.
 */
@NullMarked
package org.atx.core.internal.solve.words;

import org.jspecify.annotations.NullMarked;
