/** Algorithms that several packages share. Nothing in or below this package is public API. */
@NullMarked
package org.atx.core.internal;

import org.jspecify.annotations.NullMarked;
