/**
 * Regular languages of finite and infinite words, over code points or over conditions on events.
 * {@link org.atx.core.internal.automata.Languages} is the way in: it turns words into automata,
 * operates on those, and turns the result back into a word.
 */
@NullMarked
package org.atx.core.internal.automata;

import org.jspecify.annotations.NullMarked;
