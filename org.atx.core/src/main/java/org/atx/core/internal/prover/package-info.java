/**
 * Proves and refutes claims about transducers. {@link org.atx.core.internal.prover.Strategy} lists
 * all that is tried, in order, and {@link org.atx.core.internal.prover.Prover} goes down that list.
 * The packages below this one hold the searches, one for each kind of question. Nothing here runs a
 * transducer: whoever asks says how an input is confirmed.
 */
@NullMarked
package org.atx.core.internal.prover;

import org.jspecify.annotations.NullMarked;
