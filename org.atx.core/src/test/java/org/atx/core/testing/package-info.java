/** A naive model of the semantics, and seeded random transducers, for the tests of all modules. */
@NullMarked
package org.atx.core.testing;

import org.jspecify.annotations.NullMarked;
