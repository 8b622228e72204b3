/** What each name refers to: imports, declarations and built-ins. Internal. */
@NullMarked
package org.atx.dsl.scoping;

import org.jspecify.annotations.NullMarked;
