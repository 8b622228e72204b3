/** Immutable abstract transducers, their builder, and their epsilon closures. */
@NullMarked
package org.atx.core.transducer;

import org.jspecify.annotations.NullMarked;
