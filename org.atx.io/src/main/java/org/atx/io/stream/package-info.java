/** Turns bytes into text, in a stream and in little memory. */
@NullMarked
package org.atx.io.stream;

import org.jspecify.annotations.NullMarked;
