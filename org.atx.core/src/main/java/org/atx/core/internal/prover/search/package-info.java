/**
 * What the searches for all kinds of question share: the question, its result, and the loop that
 * makes a search more precise.
 */
@NullMarked
package org.atx.core.internal.prover.search;

import org.jspecify.annotations.NullMarked;
