/** Writes a Java class for each transducer. {@link JavaGenerator} is the way in. */
@NullMarked
package org.atx.dsl.generator;

import org.jspecify.annotations.NullMarked;
