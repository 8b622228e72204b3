/** The transducer analysis: it steps transducers over the edges of a graph. */
@NullMarked
package org.atx.analysis.transducer;

import org.jspecify.annotations.NullMarked;
