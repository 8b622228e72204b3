package org.atx.core.internal.prover.usage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.prover.search.ProofResult;
import org.atx.core.internal.prover.search.Question;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.internal.symbolic.RunLocation;
import org.atx.core.internal.symbolic.SearchContext;
import org.atx.core.internal.symbolic.Witnesses;
import org.atx.core.internal.util.Graphs;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Patterns;
import org.jspecify.annotations.Nullable;

/**
 * The question which transitions can fire: reachability, with each firing as a suspect. Runs do not
 * affect each other, so it follows one at a time, and needs no sets of states. In an ordered state,
 * {@code on "a"} after {@code on any} fires in no case, and so is dead. The search stops once all
 * have fired, and otherwise visits each location with each set of obligations.
 */
public final class UsageSearch<W> extends Question implements InputSearch.Judge {
  private record SingleRun<W>(UsageSearch<W> search, RunLocation<W> location)
      implements InputSearch.Subject {
    @Override
    public InputSearch.@Nullable Subject next(Branch branch) {
      List<InputSearch.Subject> options = new ArrayList<>();
      for (RunLocation.Way<W> way : search.ways(location, branch)) {
        way.target().ifPresent(target -> options.add(new SingleRun<>(search, target)));
        way.fired().ifPresent(move -> options.add(new InputSearch.Suspect(move.transition())));
      }
      return options.isEmpty() ? null : options.get(branch.cases().choose(options.size()));
    }

    @Override
    public InputSearch.Subject map(UnaryOperator<Term> image) {
      return new SingleRun<>(search, location.map(image));
    }
  }

  public final Transducer<W> transducer;
  private final Machine<W> machine;
  private final boolean looksAhead;
  private final Set<Object> unfired = new HashSet<>();

  public UsageSearch(Transducer<W> transducer) {
    super(transducer.alphabet(), transducer.keying(), input -> false);
    this.transducer = transducer;
    this.machine = Machine.of(transducer);
    this.looksAhead =
        !transducer.transitions().stream()
            .allMatch(each -> each.isEpsilon() || Patterns.isOneLetter(each.trigger().pattern()));
  }

  /**
   * Without lookahead, stuttering leads nowhere new, and each move can be tried on its own. The
   * cases of the patterns then add up, and do not multiply.
   */
  private List<RunLocation.Way<W>> ways(RunLocation<W> location, Branch branch) {
    if (looksAhead || !(location instanceof RunLocation.At<W> at)) {
      return location.ways(machine, branch);
    }
    List<Machine.Move<W>> moves =
        machine.table(at.state()).moves().stream()
            .filter(move -> !isIdle(move.transition()))
            .toList();
    return moves.isEmpty()
        ? List.of()
        : at.ways(machine, branch, List.of(moves.get(branch.cases().choose(moves.size()))));
  }

  private boolean isIdle(Transition<W> transition) {
    return !looksAhead && transition.isImplied() && transition.isLoop();
  }

  /** Proved once it is known of each transition whether it can fire. */
  public ProofResult search(Budget budget) {
    return search(this, budget);
  }

  /** Hands over an input for each transition as it is seen to fire, until that is enough. */
  public void searchInputs(Predicate<List<Letter>> enough, Budget budget) {
    search(
        new InputSearch.Judge() {
          @Override
          public boolean stopsAt(InputSearch.Suspect fired, Supplier<Witnesses> witnesses) {
            Optional<InputSearch.Input> input = witnesses.get().inputs().findFirst();
            return input.isPresent()
                && (enough.test(input.get().letters())
                    || UsageSearch.this.stopsAt(fired, witnesses));
          }

          @Override
          public boolean wants(InputSearch.Suspect fired) {
            return UsageSearch.this.wants(fired);
          }
        },
        budget);
  }

  private ProofResult search(InputSearch.Judge judge, Budget budget) {
    for (State state : entered()) {
      transducer.transitions(state).stream()
          .filter(transition -> !transition.isEpsilon() && !isIdle(transition))
          .forEach(unfired::add);
    }
    try {
      List<SingleRun<W>> starts =
          Configuration.initial(transducer).locations().stream()
              .map(location -> new SingleRun<>(this, location))
              .toList();
      InputSearch.run(
          new SearchContext(transducer.alphabet(), transducer.keying(), budget), starts, judge);
      return new ProofResult.Proved();
    } catch (LimitExceededException e) {
      unfired.clear();
      throw e;
    }
  }

  /** Takes the answer from elsewhere: all the consuming transitions that can fire. */
  public ProofResult conclude(Set<Transition<?>> fired) {
    transducer.transitions().stream()
        .filter(transition -> !transition.isEpsilon() && !fired.contains(transition))
        .forEach(unfired::add);
    return new ProofResult.Proved();
  }

  /** The states that are proved to be unreachable. */
  public List<State> unreachableStates() {
    Set<State> entered = entered();
    return transducer.states().stream()
        .filter(state -> !entered.contains(state) && !Transducer.isPredeclared(state.name()))
        .toList();
  }

  /** The written transitions of the other states that are proved never to fire. */
  public List<Transition<W>> deadTransitions() {
    Set<State> entered = entered();
    return transducer.transitions().stream()
        .filter(
            transition ->
                unfired.contains(transition)
                    && !transition.isImplied()
                    && entered.contains(transition.source()))
        .toList();
  }

  @Override
  public boolean stopsAt(InputSearch.Suspect fired, Supplier<Witnesses> witnesses) {
    unfired.remove(fired.tag());
    return unfired.isEmpty();
  }

  @Override
  public boolean wantsShortest() {
    return false;
  }

  @Override
  public boolean wants(InputSearch.Suspect fired) {
    return unfired.contains(fired.tag());
  }

  /** The states that are entered if all transitions fire that have not been ruled out. */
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
                        !unfired.contains(transition) && !outputs.isBottom(transition.output()))
                .map(Transition::target)
                .toList());
  }
}
