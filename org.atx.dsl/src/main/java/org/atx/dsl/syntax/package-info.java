/** From bytes to the EMF model: decoding, parsing, and syntax errors in plain words. Internal. */
@NullMarked
package org.atx.dsl.syntax;

import org.jspecify.annotations.NullMarked;
