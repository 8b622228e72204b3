package org.atx.core.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.Domains;
import org.atx.core.internal.embedded.TextTable;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.prover.Prover;
import org.atx.core.internal.symbolic.SearchContext;
import org.atx.core.term.CodePointSet;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;

/**
 * The numbers of a {@link TextTable}.
 *
 * @param total whether no run can get stuck
 * @param linear whether time is linear in the input for every input
 */
public record CompiledTable(Supplier<int[]> numbers, boolean total, boolean linear) {
  private static final int MOST_CELLS = 1 << 24;

  /** The table of a transducer, if it is a function from text to text whose patterns fit one. */
  public static Optional<CompiledTable> of(Transducer<?> transducer) {
    if (!transducer.alphabet().isText() || !transducer.outputs().equals(Domains.textOutput())) {
      return Optional.empty();
    }
    @SuppressWarnings("unchecked") // The words of the text domain are Words.
    Transducer<Word> typed = (Transducer<Word>) transducer;
    Budget budget = Budget.standard().forTransitions(transducer.transitions().size());
    try {
      return Prover.isFunction(typed, budget)
          ? Optional.of(compile(typed, budget))
          : Optional.empty();
    } catch (LimitExceededException doesNotFit) {
      return Optional.empty();
    }
  }

  private static CompiledTable compile(Transducer<Word> transducer, Budget budget) {
    Machine<Word> machine = Machine.of(transducer);
    SearchContext context = new SearchContext(Alphabet.TEXT, Keying.NONE, budget);
    Rows<Decision, Decision> decisions =
        new Rows<>(
            context,
            (decision, branch) -> decision.next(machine, branch),
            decision -> Optional.of(decision).filter(open -> !open.isMade()));
    Measures measures = new Measures(context);
    Actions actions = new Actions(measures);
    int start = actions.entering(Closure.regular(transducer).initial());
    transducer.states().forEach(state -> decisions.numberOf(Decision.start(state, machine)));
    List<Rows.Row<Decision>> rows = decisions.explore();
    Map<Decision, Integer> made = new HashMap<>();
    Set<CodePointSet> sets = new LinkedHashSet<>();
    for (Rows.Row<Decision> row : rows) {
      sets.addAll(row.edges().values());
      Stream.concat(row.edges().keySet().stream(), Stream.of(row.atEnd()))
          .filter(decision -> decision.isMade() && !decision.possible().isEmpty())
          .forEach(
              decision ->
                  made.computeIfAbsent(
                      decision,
                      key ->
                          actions.firing(
                              machine
                                  .table(key.state())
                                  .moves()
                                  .get(key.possible().nextSetBit(0)))));
    }
    measures.letterSets().forEach(sets::add);
    Columns columns = new Columns(sets);
    int width = columns.width();
    if ((long) width * (rows.size() + measures.size()) > MOST_CELLS
        || width > Character.MAX_VALUE) {
      throw new LimitExceededException("the table would be too large");
    }
    int nothingFires = actions.nothingFires();
    int[] next =
        decisions.flatten(
            columns,
            ~TextTable.SLOW,
            decision ->
                decision.isMade()
                    ? ~made.getOrDefault(decision, nothingFires)
                    : decisions.numberOf(decision) * width);
    for (State state : transducer.states()) {
      if (rows.get(state.index()).atEnd().possible().isEmpty()) {
        next[state.index() * width + TextTable.END] = ~actions.entering(Map.of(state, Word.EMPTY));
      }
    }
    TableWriter data = new TableWriter().add(width, measures.slotCount());
    columns.writeTo(data);
    data.addRuns(next);
    measures.writeTo(data, columns);
    data.addText(actions.literals());
    writeStates(transducer, width, data);
    actions.writeTo(data, width);
    boolean total =
        !actions.canStick() && Arrays.stream(next).noneMatch(entry -> entry == ~nothingFires);
    return new CompiledTable(
        data.add(start)::toArray,
        total,
        !actions.capturesFarAhead() && !measures.canOvershootFar());
  }

  private static void writeStates(Transducer<Word> transducer, int width, TableWriter data) {
    data.add(transducer.states().size());
    for (State state : transducer.states()) {
      data.add(state.index() * width, state.isAccepting() ? 1 : 0)
          .addText(state.name())
          .add(state.concerns().size());
      state.concerns().forEach(data::addText);
    }
  }
}
