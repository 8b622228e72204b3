/**
 * Converts between the core's values and the runtime's. Generated classes nest this source and
 * outlive their release, so it calls only the runtime and the public API.
 */
@NullMarked
package org.atx.core.internal.embedded.terms;

import org.jspecify.annotations.NullMarked;
