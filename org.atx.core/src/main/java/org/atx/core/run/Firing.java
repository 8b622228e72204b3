package org.atx.core.run;

import java.util.List;
import org.atx.core.internal.machine.Machine;
import org.atx.core.term.Term;

/**
 * A transition that matches at the current letter.
 *
 * @param output its output with the parameters bound
 * @param length the number of letters that it consumes
 * @param arguments the values for the parameters of its target
 */
record Firing<W>(Machine.Move<W> move, W output, long length, List<Term> arguments) {
  Firing(Machine.Move<W> move, W output, long length) {
    this(move, output, length, List.of());
  }
}
