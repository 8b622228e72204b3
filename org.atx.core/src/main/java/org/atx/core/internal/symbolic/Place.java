package org.atx.core.internal.symbolic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.atx.core.internal.Machine;
import org.atx.core.internal.match.Residual;
import org.atx.core.term.Term;
import org.atx.core.transducer.State;

/**
 * Where one run is: in a control state, or in the middle of a {@code take}.
 *
 * @param <W> the output words
 */
public sealed interface Place<W> extends Symbolic<Place<W>> {
  /**
   * One way to go on from a place.
   *
   * @param fired the move that fires at this letter, if one does
   * @param output that move's output, whose parameters are still to be bound
   * @param target where the run is afterwards; empty if its output is {@code none}
   * @param arrival the output after the move's own
   */
  record Way<W>(Optional<Machine.Move<W>> fired, W output, Optional<Place<W>> target, W arrival) {}

  /** What an observer sees: places with equal views are one state to them. */
  Object view();

  /** The control state; for a {@code take}, the one that it left. */
  State state();

  default boolean isAccepting() {
    return this instanceof At && state().isAccepting();
  }

  /** The ways to go on at the turn's letter. */
  List<Way<W>> ways(Machine<W> machine, Turn turn);

  /** In a control state. */
  record At<W>(State state) implements Place<W> {
    @Override
    public Object view() {
      return state;
    }

    @Override
    public Place<W> map(UnaryOperator<Term> image) {
      return this;
    }

    @Override
    public List<Way<W>> ways(Machine<W> machine, Turn turn) {
      Machine.Table<W> table = machine.table(state);
      W empty = machine.transducer().outputs().empty();
      BitSet matching = turn.matching(table.patterns());
      List<Way<W>> ways = new ArrayList<>();
      for (Machine.Move<W> move : table.moves()) {
        if (!move.fires(matching)) {
          continue;
        }
        if (move.silenced()) {
          ways.add(new Way<>(Optional.of(move), empty, Optional.empty(), empty));
        } else {
          ways.addAll(consume(move, turn.start(move.program()), Optional.of(move), machine, turn));
        }
      }
      return ways.isEmpty() && turn.isEnd()
          ? List.of(new Way<>(Optional.empty(), empty, Optional.of(this), empty))
          : ways;
    }
  }

  /** In the middle of a {@code take}, of whose pattern the residual remains. */
  record Within<W>(Machine.Move<W> move, Residual rest) implements Place<W> {
    @Override
    public Object view() {
      return move.taking();
    }

    @Override
    public State state() {
      return move.transition().source();
    }

    @Override
    public Place<W> map(UnaryOperator<Term> image) {
      return new Within<>(move, rest.map(image));
    }

    @Override
    public List<Way<W>> ways(Machine<W> machine, Turn turn) {
      return turn.isEnd() ? List.of() : consume(move, rest, Optional.empty(), machine, turn);
    }
  }

  private static <W> List<Way<W>> consume(
      Machine.Move<W> move,
      Residual before,
      Optional<Machine.Move<W>> fired,
      Machine<W> machine,
      Turn turn) {
    W empty = machine.transducer().outputs().empty();
    W first = fired.isPresent() ? machine.withUnknownKey(move.transition().output()) : empty;
    Residual after = turn.read(before).next();
    if (move.transition().isTake() && turn.goesOn(after)) {
      return List.of(
          new Way<>(fired, first, Optional.of(new Within<>(move, after.unfinished())), empty));
    }
    List<Way<W>> ways = new ArrayList<>();
    move.arrivals()
        .forEach(
            (state, output) ->
                ways.add(
                    new Way<>(
                        fired,
                        first,
                        Optional.of(new At<>(state)),
                        machine.withUnknownKey(output))));
    return ways.isEmpty() ? List.of(new Way<>(fired, first, Optional.empty(), empty)) : ways;
  }
}
