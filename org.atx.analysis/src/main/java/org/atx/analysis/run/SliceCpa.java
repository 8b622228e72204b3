package org.atx.analysis.run;

import java.util.ArrayList;
import java.util.List;
import org.atx.analysis.alias.Aliases;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.transducer.Move;
import org.atx.analysis.transducer.Slice;
import org.atx.core.transducer.Transducer;

/**
 * The one run of a transducer without a key, or that of a key that is known by its text.
 *
 * @param <W> the output words
 */
public record SliceCpa<W>(Slice<W> slice) implements RunCpa<W> {
  @Override
  public Transducer<W> transducer() {
    return slice.transducer();
  }

  @Override
  public List<RunState<W>> initial() {
    return states(slice, slice.initial(), Aliases.NONE, 0);
  }

  @Override
  public List<RunState<W>> transfer(RunState<W> state, Edge edge) {
    return states(slice, slice.moves(state.control(), edge), Aliases.NONE, 0);
  }

  @Override
  public boolean isHopeful(RunState<W> state) {
    return slice.isHopeful(state.control());
  }

  @Override
  public boolean isStuck(RunState<W> state, Edge edge) {
    return slice.moves(state.control(), edge).isEmpty();
  }

  static <W> List<RunState<W>> states(
      Slice<W> slice, List<Move<W>> moves, Aliases aliases, int hits) {
    List<RunState<W>> states = new ArrayList<>(moves.size());
    for (Move<W> move : moves) {
      if (!slice.isBottom(move.target())) {
        states.add(new RunState<>(slice, move, aliases, hits));
      }
    }
    return states;
  }
}
