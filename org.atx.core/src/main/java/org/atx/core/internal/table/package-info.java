/** Compiles a deterministic transducer over text to the numbers of a flat table. */
@NullMarked
package org.atx.core.internal.table;

import org.jspecify.annotations.NullMarked;
