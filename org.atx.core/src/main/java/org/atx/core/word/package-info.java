/** Abstract words: the regular expressions that serve as patterns and as outputs. */
@NullMarked
package org.atx.core.word;

import org.jspecify.annotations.NullMarked;
