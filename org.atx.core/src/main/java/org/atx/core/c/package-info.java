/**
 * The domain {@code c}: operations of C programs as letters, C with holes as patterns, and the
 * statements and assumptions that Yarn transducers emit. It reads single expressions, not programs.
 */
@NullMarked
package org.atx.core.c;

import org.jspecify.annotations.NullMarked;
