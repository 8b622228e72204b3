/** Proves that a pattern never matches. */
@NullMarked
package org.atx.core.internal.prover.emptiness;

import org.jspecify.annotations.NullMarked;
