/** Reading inputs and writing results, in a stream and in little memory. */
@NullMarked
package org.atx.cli.io;

import org.jspecify.annotations.NullMarked;
