/** The project nature, its builder and its settings. */
@NullMarked
package org.atx.dsl.ui.build;

import org.jspecify.annotations.NullMarked;
