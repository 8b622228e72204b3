/** Which transitions the tests of a file fire. */
@NullMarked
package org.atx.dsl.testing;

import org.jspecify.annotations.NullMarked;
