package org.atx.analysis.run;

import java.util.List;
import org.atx.analysis.alias.Aliases;
import org.atx.analysis.transducer.Move;
import org.atx.analysis.transducer.Slice;

/**
 * Where one run of a transducer is. It has the output of the last edge alone, since no loop would
 * settle if outputs added up.
 *
 * @param slice that of the name by which the run has last been met
 * @param hits a bit for each mention of the last edge that meant its subject
 * @param <W> the output words
 */
public record RunState<W>(Slice<W> slice, Move<W> move, Aliases aliases, int hits) {
  public int control() {
    return move.target();
  }

  /** Equal for states that may be joined. Control states and subjects never are. */
  public Object partition() {
    return List.of(slice, move.target(), aliases.subject());
  }
}
