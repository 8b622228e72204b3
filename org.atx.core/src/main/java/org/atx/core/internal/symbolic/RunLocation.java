package org.atx.core.internal.symbolic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.Residual;
import org.atx.core.term.Term;
import org.atx.core.transducer.State;

/**
 * Where one run is: in a control state, or in the middle of a {@code take}.
 *
 * @param <W> the output words
 */
public sealed interface RunLocation<W> extends Symbolic<RunLocation<W>> {
  /**
   * One way to go on from a location.
   *
   * @param fired the move that fires at this letter, if one does
   * @param output that move's output, whose parameters are still to be bound
   * @param target where the run is afterwards; empty if its output is {@code none}
   * @param arrival the output after the move's own
   */
  record Way<W>(
      Optional<Machine.Move<W>> fired, W output, Optional<RunLocation<W>> target, W arrival) {}

  /** What an observer sees: locations with equal views are one state to them. */
  Object view();

  /** The control state; for a {@code take}, the one that it left. */
  State state();

  default boolean isAccepting() {
    return this instanceof At && state().isAccepting();
  }

  /** The ways to go on at the branch's letter. */
  List<Way<W>> ways(Machine<W> machine, Branch branch);

  /** In a control state. */
  record At<W>(State state) implements RunLocation<W> {
    @Override
    public Object view() {
      return state;
    }

    @Override
    public RunLocation<W> map(UnaryOperator<Term> image) {
      return this;
    }

    @Override
    public List<Way<W>> ways(Machine<W> machine, Branch branch) {
      return ways(machine, branch, machine.table(state).moves());
    }

    /** The ways by some of the state's moves. The branch is asked only about their patterns. */
    public List<Way<W>> ways(Machine<W> machine, Branch branch, List<Machine.Move<W>> moves) {
      W empty = machine.transducer().outputs().empty();
      IntPredicate matching = branch.matching(machine.table(state).patterns());
      List<Way<W>> ways = new ArrayList<>();
      for (Machine.Move<W> move : moves) {
        if (move.unless().stream().anyMatch(matching) || !matching.test(move.pattern())) {
          continue;
        }
        if (move.silenced()) {
          ways.add(new Way<>(Optional.of(move), empty, Optional.empty(), empty));
        } else {
          ways.addAll(consume(move, true, begin(move, branch), machine));
        }
      }
      return ways.isEmpty() && branch.isEnd()
          ? List.of(new Way<>(Optional.empty(), empty, Optional.of(this), empty))
          : ways;
    }
  }

  /** In the middle of a {@code take}. */
  sealed interface Taking<W> extends RunLocation<W> {
    Machine.Move<W> move();

    /** Where the run is after the branch's letter, unless that is the last to be taken. */
    Optional<RunLocation<W>> after(Branch branch);

    @Override
    default Object view() {
      return move().taking();
    }

    @Override
    default State state() {
      return move().transition().source();
    }

    @Override
    default List<Way<W>> ways(Machine<W> machine, Branch branch) {
      return branch.isEnd() ? List.of() : consume(move(), false, after(branch), machine);
    }
  }

  /** In a {@code take} of whose pattern the residual remains. */
  record Within<W>(Machine.Move<W> move, Residual rest) implements Taking<W> {
    @Override
    public RunLocation<W> map(UnaryOperator<Term> image) {
      return new Within<>(move, rest.map(image));
    }

    @Override
    public Optional<RunLocation<W>> after(Branch branch) {
      Residual next = branch.read(rest).next();
      return branch.goesOn(next)
          ? Optional.of(new Within<>(move, next.unfinished()))
          : Optional.empty();
    }
  }

  /** In a {@code take} of which it is only known that it ends with the others of its name. */
  record Somewhere<W>(Machine.Move<W> move, Term name) implements Taking<W> {
    @Override
    public RunLocation<W> map(UnaryOperator<Term> image) {
      return new Somewhere<>(move, image.apply(name));
    }

    @Override
    public Optional<RunLocation<W>> after(Branch branch) {
      return branch.goesOn(name) ? Optional.of(this) : Optional.empty();
    }
  }

  private static <W> Optional<RunLocation<W>> begin(Machine.Move<W> move, Branch branch) {
    if (!move.transition().isTake()) {
      return Optional.empty();
    }
    return branch
        .unfollowedTake(move.program())
        .<Taking<W>>map(name -> new Somewhere<>(move, name))
        .orElseGet(() -> new Within<>(move, branch.start(move.program())))
        .after(branch);
  }

  private static <W> List<Way<W>> consume(
      Machine.Move<W> move, boolean fires, Optional<RunLocation<W>> underWay, Machine<W> machine) {
    W empty = machine.transducer().outputs().empty();
    W first = fires ? machine.withUnknownKey(move.transition().output()) : empty;
    Optional<Machine.Move<W>> fired = fires ? Optional.of(move) : Optional.empty();
    if (underWay.isPresent()) {
      return List.of(new Way<>(fired, first, underWay, empty));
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
