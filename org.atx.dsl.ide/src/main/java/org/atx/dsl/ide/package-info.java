/** Editor services for atx, independent of any one editor. */
@NullMarked
package org.atx.dsl.ide;

import org.jspecify.annotations.NullMarked;
