/** Control-flow graphs: all that the analysis knows of a program. */
@NullMarked
package org.atx.analysis.graph;

import org.jspecify.annotations.NullMarked;
