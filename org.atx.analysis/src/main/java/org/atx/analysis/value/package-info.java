/** The value analysis: constants, and what branches and emitted assumptions say. */
@NullMarked
package org.atx.analysis.value;

import org.jspecify.annotations.NullMarked;
