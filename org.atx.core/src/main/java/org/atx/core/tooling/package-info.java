/**
 * The one door to the core's internals, for atx's other modules: the generator, the printer and the
 * analysis of programs. No signature here names an internal type. This is not public API.
 */
@NullMarked
package org.atx.core.tooling;

import org.jspecify.annotations.NullMarked;
