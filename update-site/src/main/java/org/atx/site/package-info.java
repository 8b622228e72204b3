/** Builds the update site with p2's own publishers. */
@NullMarked
package org.atx.site;

import org.jspecify.annotations.NullMarked;
