/**
 * The flat-table engine. The Java generator copies these sources into the classes that it writes,
 * so they use nothing but the JDK, and the interpreter runs the very code that users ship.
 */
@NullMarked
package org.atx.core.internal.embedded;

import org.jspecify.annotations.NullMarked;
