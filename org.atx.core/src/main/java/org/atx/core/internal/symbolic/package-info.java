/**
 * Symbolic execution of transducers: steps over letters whose fields are variables.
 *
 * <p>A step is ordinary code that asks questions, and is run once for each consistent set of
 * answers, a {@code Branch}. An answer that depends on later letters is guessed, and becomes an
 * {@code Obligation}. So {@code on "ab"} has three branches: the letter is no "a"; it is, and "b"
 * must follow; it is, and "b" must not follow. Forgetting old letters keeps the search states
 * finitely many. That can add paths that no input takes, but never loses one.
 */
@NullMarked
package org.atx.core.internal.symbolic;

import org.jspecify.annotations.NullMarked;
