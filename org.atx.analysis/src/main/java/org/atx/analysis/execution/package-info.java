/** Symbolic execution: what the edges of a program do to integers and memory, as terms. */
@NullMarked
package org.atx.analysis.execution;

import org.jspecify.annotations.NullMarked;
