/** Reads graphs whose edges are labelled with events or with operations of C. */
@NullMarked
package org.atx.cli.graph;

import org.jspecify.annotations.NullMarked;
