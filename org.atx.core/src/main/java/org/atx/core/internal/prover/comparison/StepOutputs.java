package org.atx.core.internal.prover.comparison;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.atx.core.Budget;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.RunLocation;
import org.atx.core.term.Bindings;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;

/**
 * Says what a way emits without guessing the captures that lie ahead. Such a capture becomes a
 * parameter that is named after its pattern, so two uses of one pattern at one letter agree.
 */
final class StepOutputs<W> {
  private final OutputDomain<W> outputs;

  private final Map<List<W>, Boolean> inclusions = new HashMap<>();
  private final Budget budget;

  StepOutputs(OutputDomain<W> outputs, Budget budget) {
    this.outputs = outputs.within(budget);
    this.budget = budget;
  }

  OutputDomain<W> domain() {
    return outputs;
  }

  boolean includes(W larger, W smaller) {
    budget.spend(1);
    return smaller.equals(larger)
        || inclusions.computeIfAbsent(
            List.of(smaller, larger), key -> outputs.lessOrEqual(smaller, larger));
  }

  /** The output of a way, with {@code rename} applied to each value in it. */
  W of(RunLocation.Way<W> way, Branch branch, UnaryOperator<Term> rename) {
    if (way.fired().isEmpty()) {
      return way.arrival();
    }
    Machine.Move<W> move = way.fired().get();
    Map<String, Term> values = new HashMap<>();
    move.parameters()
        .forEach(
            name ->
                values.put(
                    name, rename.apply(branch.cases().facts().pinned(value(move, name, branch)))));
    return outputs.concat(outputs.bind(way.output(), new Bindings(values)), way.arrival());
  }

  private Term value(Machine.Move<W> move, String name, Branch branch) {
    return branch
        .captureTracker()
        .boundAtOnce(move, Set.of(name))
        .map(captures -> captures.done().get(name))
        .orElseGet(() -> Terms.parameter(branch.captureTracker().nameOf(move, name)));
  }
}
