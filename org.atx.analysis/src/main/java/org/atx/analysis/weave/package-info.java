/** Weaves what Yarn transducers emit into a C program. */
@NullMarked
package org.atx.analysis.weave;

import org.jspecify.annotations.NullMarked;
