/** RunSet transducers along programs. {@link org.atx.analysis.Analyzer} is the place to start. */
@NullMarked
package org.atx.analysis;

import org.jspecify.annotations.NullMarked;
