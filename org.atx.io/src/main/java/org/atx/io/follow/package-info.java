/** Reads a log while it grows and is rotated, and finds a place in it again. */
@NullMarked
package org.atx.io.follow;

import org.jspecify.annotations.NullMarked;
