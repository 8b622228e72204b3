/**
 * Services that run a document's transducers: lenses, the playground, tests, comparison and
 * generation.
 */
@NullMarked
package org.atx.dsl.ide.running;

import org.jspecify.annotations.NullMarked;
