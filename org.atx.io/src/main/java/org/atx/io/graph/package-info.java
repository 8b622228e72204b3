/** Reads graphs with labelled edges. */
@NullMarked
package org.atx.io.graph;

import org.jspecify.annotations.NullMarked;
