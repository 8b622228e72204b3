/** Abstract transducers: domains, runs, decisions and operations, with no I/O. */
@NullMarked
package org.atx.core;

import org.jspecify.annotations.NullMarked;
