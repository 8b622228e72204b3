/**
 * What all parts of the solver share: the normal form of conditions, their solutions, and the
 * strings that they allow.
 */
@NullMarked
package org.atx.core.internal.solve.condition;

import org.jspecify.annotations.NullMarked;
