/** Finds the states and transitions that no input uses. */
@NullMarked
package org.atx.core.internal.prover.usage;

import org.jspecify.annotations.NullMarked;
