/** Sums of outputs over the paths of a graph, for closures and for runs on graphs. */
@NullMarked
package org.atx.core.internal.paths;

import org.jspecify.annotations.NullMarked;
