/**
 * Compares two transducers. Each search steps their {@code ProductState}; they differ in what they
 * remember of the outputs. An output is <em>plain</em> if it is one finite word or set once its
 * parameters have values. Plain outputs are compared as lists of {@code OutputToken}s.
 */
@NullMarked
package org.atx.core.internal.prover.comparison;

import org.jspecify.annotations.NullMarked;
