/** From the EMF model to core: words and templates are written out, and types checked. Internal. */
@NullMarked
package org.atx.dsl.lowering;

import org.jspecify.annotations.NullMarked;
