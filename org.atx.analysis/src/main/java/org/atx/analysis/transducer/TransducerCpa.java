package org.atx.analysis.transducer;

import java.util.List;
import org.atx.analysis.cpa.Cpa;
import org.atx.analysis.cpa.Domain;
import org.atx.analysis.graph.Edge;

/**
 * Runs a transducer. A state is the last move: one control state, and the output of that edge
 * alone, since no loop would settle if outputs added up. Control states are never merged.
 *
 * @param <W> the output words
 */
public record TransducerCpa<W>(Slice<W> slice) implements Cpa<Move<W>> {
  @Override
  public Domain<Move<W>> domain() {
    return Domain.flat(Move::target);
  }

  @Override
  public List<Move<W>> transfer(Move<W> state, Edge edge) {
    return withoutBottom(slice.moves(state.target(), edge));
  }

  @Override
  public List<String> target(Move<W> state) {
    return state.concerns();
  }

  public List<Move<W>> initial() {
    return withoutBottom(slice.initial());
  }

  private List<Move<W>> withoutBottom(List<Move<W>> moves) {
    return moves.size() == 1 && !slice.isBottom(moves.get(0).target())
        ? moves
        : moves.stream().filter(move -> !slice.isBottom(move.target())).toList();
  }
}
