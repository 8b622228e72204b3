/** Lattices, and the constructions that build larger ones from them. */
@NullMarked
package org.atx.core.lattice;

import org.jspecify.annotations.NullMarked;
