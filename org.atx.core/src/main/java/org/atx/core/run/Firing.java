package org.atx.core.run;

import org.atx.core.internal.machine.Machine;

/**
 * A transition that matches at the current letter.
 *
 * @param output its output with the parameters bound
 * @param length the number of letters that it consumes
 */
record Firing<W>(Machine.Move<W> move, W output, long length) {}
