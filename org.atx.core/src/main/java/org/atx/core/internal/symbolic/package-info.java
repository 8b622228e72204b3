/**
 * Steps transducers over letters whose fields are variables.
 *
 * <p>A step is ordinary code that asks questions. It is run once for each consistent set of
 * answers. Where an answer depends on letters still to come, it is guessed, and the guess becomes a
 * obligation that later letters have to keep. Forgetting facts about old letters keeps the search
 * states finitely many. That can add paths that no input takes, but never loses one.
 */
@NullMarked
package org.atx.core.internal.symbolic;

import org.jspecify.annotations.NullMarked;
