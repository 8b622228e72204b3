/**
 * Decides conditions on the fields of letters. {@link org.atx.core.internal.solve.Solver} splits
 * cases until only a conjunction of atoms is left, which {@code TheorySolver} decides, with the
 * packages below this one for numbers and for joined strings.
 */
@NullMarked
package org.atx.core.internal.solve;

import org.jspecify.annotations.NullMarked;
