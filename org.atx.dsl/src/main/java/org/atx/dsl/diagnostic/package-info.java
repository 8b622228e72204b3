/** What is wrong with a spec, and where. Public API. */
@NullMarked
package org.atx.dsl.diagnostic;

import org.jspecify.annotations.NullMarked;
