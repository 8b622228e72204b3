/** Predicate abstraction with refinement, and the replay of the paths that it finds. */
@NullMarked
package org.atx.analysis.predicate;

import org.jspecify.annotations.NullMarked;
