/** Terms over the integers, and the solver that decides and interpolates them. It knows no C. */
@NullMarked
package org.atx.analysis.formula;

import org.jspecify.annotations.NullMarked;
