/**
 * Exact decisions on the finite form of transducers over text. A run becomes a machine that reads
 * one letter at a time: it guesses which transition fires, and checks that guess against the
 * letters that follow. For each input just one row of guesses comes true, so questions about all
 * inputs are questions of reachability.
 */
@NullMarked
package org.atx.core.internal.prover.rational;

import org.jspecify.annotations.NullMarked;
