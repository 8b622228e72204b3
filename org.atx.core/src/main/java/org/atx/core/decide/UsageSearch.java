package org.atx.core.decide;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.Place;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.internal.symbolic.Universe;
import org.atx.core.internal.symbolic.Witnesses;
import org.atx.core.internal.util.Graphs;
import org.atx.core.term.Term;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Finds the transitions that can fire. Runs do not affect each other, so it follows one at a time.
 */
final class UsageSearch<W> implements Search.Judge {
  private record Walking<W>(UsageSearch<W> search, Place<W> place) implements Search.Subject {
    @Override
    public Search.@Nullable Subject next(Turn turn) {
      List<Search.Subject> options = new ArrayList<>();
      for (Place.Way<W> way : place.ways(search.machine, turn)) {
        way.target().ifPresent(target -> options.add(new Walking<>(search, target)));
        way.fired().ifPresent(move -> options.add(new Search.Suspect(move.transition())));
      }
      return options.isEmpty() ? null : options.get(turn.cases().choose(options.size()));
    }

    @Override
    public Search.Subject map(UnaryOperator<Term> image) {
      return new Walking<>(search, place.map(image));
    }
  }

  private final Transducer<W> transducer;
  private final Machine<W> machine;
  private final Set<Object> unproven = new HashSet<>();

  UsageSearch(Transducer<W> transducer) {
    this.transducer = transducer;
    this.machine = Machine.of(transducer);
  }

  Usage<W> run(Budget budget) {
    for (State state : entered()) {
      transducer.transitions(state).stream()
          .filter(transition -> !transition.isEpsilon())
          .forEach(unproven::add);
    }
    Optional<String> undecided = Optional.empty();
    try {
      List<Walking<W>> starts =
          Configuration.initial(transducer).places().stream()
              .map(place -> new Walking<>(this, place))
              .toList();
      Search.run(new Universe(transducer.alphabet(), transducer.keying(), budget), starts, this);
    } catch (LimitExceededException e) {
      undecided = Optional.of(String.valueOf(e.getMessage()));
      unproven.clear();
    }
    Set<State> entered = entered();
    return new Usage<>(
        transducer.states().stream()
            .filter(state -> !entered.contains(state) && !Transducer.isPredeclared(state.name()))
            .toList(),
        transducer.transitions().stream()
            .filter(
                transition ->
                    unproven.contains(transition)
                        && !transition.isImplied()
                        && entered.contains(transition.source()))
            .toList(),
        undecided);
  }

  @Override
  public boolean stopsAt(Search.Suspect fired, Supplier<Witnesses> witnesses) {
    unproven.remove(fired.tag());
    return unproven.isEmpty();
  }

  @Override
  public boolean wantsShortest() {
    return false;
  }

  @Override
  public boolean wants(Search.Suspect fired) {
    return unproven.contains(fired.tag());
  }

  /** The states that are entered if all transitions fire but the unproven. */
  private Set<State> entered() {
    OutputDomain<W> outputs = transducer.outputs();
    return Graphs.reachable(
        transducer.starts().stream()
            .filter(start -> !outputs.isBottom(start.output()))
            .map(Transducer.Start::state)
            .toList(),
        (State state) ->
            transducer.transitions(state).stream()
                .filter(
                    transition ->
                        !unproven.contains(transition) && !outputs.isBottom(transition.output()))
                .map(Transition::target)
                .toList());
  }
}
