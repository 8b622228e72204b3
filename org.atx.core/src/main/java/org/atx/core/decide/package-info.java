/**
 * Questions about transducers, answered with a proof, a witness, or the admission that neither was
 * found.
 */
@NullMarked
package org.atx.core.decide;

import org.jspecify.annotations.NullMarked;
