/** Proves that no input leads to two active states. */
@NullMarked
package org.atx.core.internal.prover.determinism;

import org.jspecify.annotations.NullMarked;
