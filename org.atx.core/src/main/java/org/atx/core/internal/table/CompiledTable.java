package org.atx.core.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.Domains;
import org.atx.core.internal.embedded.TextTable;
import org.atx.core.internal.finite.ContextAutomaton;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.prover.Prover;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;

/**
 * The numbers of a {@link TextTable}.
 *
 * @param total whether no run can get stuck
 * @param linear whether time is linear in the input for every input
 */
public record CompiledTable(Supplier<int[]> numbers, boolean total, boolean linear) {

  /** The table of a transducer, if it is a function from text to text whose patterns fit one. */
  public static Optional<CompiledTable> of(Transducer<?> transducer) {
    Optional<CompiledTable> chain = ofStage(transducer.lastStage());
    for (int stage = transducer.earlierStages().size() - 1;
        stage >= 0 && chain.isPresent();
        stage--) {
      CompiledTable rest = chain.get();
      chain = ofStage(transducer.earlierStages().get(stage)).map(first -> first.followedBy(rest));
    }
    return chain;
  }

  /** The numbers of each stage are followed by those of the next. */
  private CompiledTable followedBy(CompiledTable rest) {
    return new CompiledTable(
        () -> new TableWriter().add(numbers.get()).add(rest.numbers.get()).toArray(),
        total && rest.total,
        linear && rest.linear);
  }

  private static Optional<CompiledTable> ofStage(Transducer<?> transducer) {
    if (!FiniteForm.mayFit(transducer) || !transducer.outputs().equals(Domains.textOutput())) {
      return Optional.empty();
    }
    @SuppressWarnings("unchecked") // The words of the text domain are Words.
    Transducer<Word> typed = (Transducer<Word>) transducer;
    Budget budget = Budget.standard().forTransitions(transducer.transitions().size());
    try {
      return Prover.isFunction(typed, budget)
          ? Optional.of(
              compile(FiniteForm.of(typed, FiniteForm.withRoomForLiterals(budget, List.of(typed)))))
          : Optional.empty();
    } catch (LimitExceededException doesNotFit) {
      return Optional.empty();
    }
  }

  private static CompiledTable compile(FiniteForm<Word> form) {
    Columns columns = new Columns(form.classes());
    Measures measures = new Measures();
    Actions actions = new Actions(measures);
    int start = actions.entering(Closure.regular(form.transducer()).initial());
    DecisionRows rows = new DecisionRows(form, columns, actions);
    rows.stayAtEnd();

    TableWriter data = new TableWriter().add(columns.width(), measures.slotCount());
    columns.writeTo(data);
    rows.writeTo(data);
    writeContexts(form.contexts(), columns, data);
    measures.writeTo(data, columns);
    data.addText(actions.literals());
    writeStates(form.transducer(), columns.width() * form.contexts().caseCount(), data);
    actions.writeTo(data, columns.width());
    return new CompiledTable(
        data.add(start)::toArray,
        !actions.canStick() && !rows.hasGaps(),
        !actions.capturesFarAhead() && !measures.canOvershootFar());
  }

  private static void writeContexts(ContextAutomaton contexts, Columns columns, TableWriter data) {
    int[] cells = columns.cells(contexts.caseCount() == 1 ? 0 : contexts.size());
    for (int row = 0; row < cells.length; row += columns.width()) {
      int context = row / columns.width();
      cells[row + TextTable.END] = contexts.caseOf(context) * columns.width();
      for (int each = 0; each < columns.classes().size(); each++) {
        cells[row + columns.of(each)] = contexts.after(context, each) * columns.width();
      }
    }
    data.addRuns(cells);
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
