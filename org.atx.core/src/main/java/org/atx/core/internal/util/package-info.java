/** Graphs, lists and numberings. Nothing here knows of atx, apart from its budgets. */
@NullMarked
package org.atx.core.internal.util;

import org.jspecify.annotations.NullMarked;
