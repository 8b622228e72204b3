/** Writes a core transducer as a spec. */
@NullMarked
package org.atx.dsl.print;

import org.jspecify.annotations.NullMarked;
