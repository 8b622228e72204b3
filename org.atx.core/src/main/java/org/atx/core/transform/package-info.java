/**
 * Operations that make transducers from transducers. {@link org.atx.core.transform.Operations}
 * states their laws.
 */
@NullMarked
package org.atx.core.transform;

import org.jspecify.annotations.NullMarked;
