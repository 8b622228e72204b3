package org.atx.core.tooling;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.symbolic.Routing;
import org.atx.core.term.EventType;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Construct;
import org.atx.core.word.Word;

/**
 * The transitions of a deterministic transducer in the order in which generated code tries them,
 * one after the other until one fires.
 *
 * @param <W> the output words
 */
public final class Dispatch<W> {
  /**
   * A pattern of a state.
   *
   * @param number tells it from the state's other patterns
   * @param measured whether its longest match is needed, not just that there is one
   */
  public record Test(int number, Word pattern, boolean measured) {}

  /**
   * One transition to try.
   *
   * @param rivals the patterns that must not match, less those that earlier attempts have ruled out
   * @param silenced whether its output is {@code none}, so that it only ends the run
   * @param arrivals the states that are active after its last letter, with what that letter emits
   */
  public record Attempt<W>(
      Transition<W> transition,
      Test test,
      List<Test> rivals,
      boolean silenced,
      Map<State, W> arrivals) {}

  private final Machine<W> machine;
  private final Routing routing;

  public Dispatch(Transducer<W> transducer) {
    if (transducer.transitions().stream()
        .anyMatch(each -> Construct.CONTEXT.occursIn(each.trigger().pattern()))) {
      throw new LimitExceededException("only tables and the general engine look around a match");
    }
    this.machine = Machine.of(transducer);
    this.routing = new Routing(transducer);
  }

  /** Each pattern that a state tests, with variables in place of the key. */
  public List<Word> patterns(State state) {
    return machine.table(state).patterns().stream().map(Program::pattern).toList();
  }

  public List<Attempt<W>> attempts(State state) {
    Machine.Table<W> table = machine.table(state);
    BitSet ruledOut = new BitSet();
    List<Attempt<W>> attempts = new ArrayList<>();
    for (Machine.Move<W> move : inOrder(table.moves())) {
      BitSet open = new BitSet();
      open.set(0, move.unless().below());
      move.unless().addOthersTo(open);
      open.andNot(ruledOut);
      List<Word> unless = open.isEmpty() ? List.of() : move.transition().trigger().unless();
      List<Test> rivals =
          unless.stream()
              .map(
                  rival ->
                      test(table, table.patterns().indexOf(machine.program(state, rival)), rival))
              .filter(rival -> open.get(rival.number))
              .distinct()
              .sorted(Comparator.comparingInt(Test::number))
              .toList();
      Test own = test(table, move.pattern(), move.transition().trigger().pattern());
      attempts.add(new Attempt<>(move.transition(), own, rivals, move.silenced(), move.arrivals()));
      if (open.isEmpty()) {
        ruledOut.set(move.pattern());
      }
    }
    return attempts;
  }

  /** The transitions of a state that wait for the clock. */
  public List<Attempt<W>> deadlines(State state) {
    return machine.deadlines(state).stream()
        .map(
            move ->
                new Attempt<>(
                    move.transition(),
                    new Test(0, Word.NONE, false),
                    List.of(),
                    move.silenced(),
                    move.arrivals()))
        .toList();
  }

  /** The numbers of the states that do not ignore a type of event. */
  public int[] reacting(EventType event) {
    return routing.reacting(event);
  }

  /**
   * The sets of parts of the key that a type of event may carry, and their unions, as bit masks.
   */
  public int[] carried(EventType event) {
    return routing.carried(event);
  }

  /** Whether a run that is back in the initial state is as good as a fresh one. */
  public boolean forgetsRestingRuns() {
    return routing.rests();
  }

  private static Test test(Machine.Table<?> table, int number, Word pattern) {
    return new Test(number, pattern, table.measured().get(number));
  }

  private static <W> List<Machine.Move<W>> inOrder(List<Machine.Move<W>> moves) {
    List<Machine.Move<W>> order = new ArrayList<>();
    List<Machine.Move<W>> late = new ArrayList<>();
    for (int i = 0; i < moves.size(); i++) {
      (mayShadow(moves.get(i), moves.subList(i + 1, moves.size())) ? late : order)
          .add(moves.get(i));
    }
    late.sort(Comparator.comparing(Machine.Move::silenced));
    order.addAll(late);
    return order;
  }

  /** A transition that ends the run may fire along with one that keeps it going for longer. */
  private static <W> boolean mayShadow(Machine.Move<W> move, List<Machine.Move<W>> later) {
    return (move.silenced() || move.arrivals().isEmpty())
        && later.stream()
            .anyMatch(other -> !other.silenced() && !other.unless().contains(move.pattern()));
  }
}
