/** The atx language. {@link org.atx.dsl.Spec} loads a file and gives its transducers. */
@NullMarked
package org.atx.dsl;

import org.jspecify.annotations.NullMarked;
