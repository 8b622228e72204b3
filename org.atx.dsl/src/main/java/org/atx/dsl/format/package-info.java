/** The standard layout of spec files. */
@NullMarked
package org.atx.dsl.format;

import org.jspecify.annotations.NullMarked;
