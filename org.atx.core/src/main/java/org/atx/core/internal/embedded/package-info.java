/**
 * The runtime of generated Java: tables, keys, values, lookahead and snapshots. The generator nests
 * these sources into the classes that it writes, and the interpreter runs the same tables, keys and
 * values. So they use nothing but the JDK, and do without null and its annotations.
 */
@NullMarked
package org.atx.core.internal.embedded;

import org.jspecify.annotations.NullMarked;
