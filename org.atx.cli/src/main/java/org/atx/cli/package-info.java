/** The command line. */
@NullMarked
package org.atx.cli;

import org.jspecify.annotations.NullMarked;
