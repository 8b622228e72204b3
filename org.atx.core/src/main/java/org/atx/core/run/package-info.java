/** Runs of transducers: on words, on streams, on abstract words and on graphs. */
@NullMarked
package org.atx.core.run;

import org.jspecify.annotations.NullMarked;
