/** Writes results, and keeps what one run leaves for the next. */
@NullMarked
package org.atx.cli.io;

import org.jspecify.annotations.NullMarked;
