/** Checks in stages, so that an editor never waits for a proof. */
@NullMarked
package org.atx.dsl.ide.checking;

import org.jspecify.annotations.NullMarked;
