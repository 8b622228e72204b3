/**
 * The finite form of a transducer that reads text with regular patterns: for each state, one
 * deterministic automaton over letter classes that reads ahead until it knows which transitions
 * fire. Decisions about such transducers walk it, and the tables for running are written from it.
 */
@NullMarked
package org.atx.core.internal.finite;

import org.jspecify.annotations.NullMarked;
