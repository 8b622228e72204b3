/** The must-alias analysis: which places are known to hold the object that one run is about. */
@NullMarked
package org.atx.analysis.alias;

import org.jspecify.annotations.NullMarked;
