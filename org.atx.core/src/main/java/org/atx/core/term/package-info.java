/** Letters, the values in them, and the terms and conditions that speak of those values. */
@NullMarked
package org.atx.core.term;

import org.jspecify.annotations.NullMarked;
