/**
 * The C front end: the system's preprocessor, Eclipse CDT's parser, and the way from its tree to a
 * graph.
 */
@NullMarked
package org.atx.analysis.c;

import org.jspecify.annotations.NullMarked;
