/** The may-point-to analysis, and what it knows of the C library. */
@NullMarked
package org.atx.analysis.pointer;

import org.jspecify.annotations.NullMarked;
