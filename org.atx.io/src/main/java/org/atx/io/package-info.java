/**
 * Reads the inputs of users. {@link org.atx.io.LetterInput} is the door. This is not public API.
 */
@NullMarked
package org.atx.io;

import org.jspecify.annotations.NullMarked;
