package org.atx.core.internal.prover.determinism;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.prover.search.HardFeatures;
import org.atx.core.internal.prover.search.Question;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.term.Term;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/**
 * The question whether a transducer never has two active states. The search follows its one state
 * over all inputs, and suspects the first step that leads to two. With {@code on [a-m] -> p} and
 * {@code on [k-z] -> q}, that is the case of a letter in [k-m].
 *
 * <p>Without lookahead and values, there is one search state for each control state. Each pattern
 * that looks ahead multiplies that by its residuals.
 */
public final class Determinism extends Question {
  private record SingleRun<W>(
      Determinism question, Machine<W> machine, Configuration<W> configuration)
      implements InputSearch.Subject {
    @Override
    public InputSearch.@Nullable Subject next(Branch branch) {
      Configuration.Advance<W> advance = configuration.advance(machine, branch);
      Configuration<W> next = advance.next();
      List<Machine.Move<W>> fired =
          advance.links().stream().flatMap(link -> link.way().fired().stream()).toList();
      if (next.views().size() > 1
          || (question.oneOutput
              && !fired.stream().allMatch(move -> move.emitsLike(fired.get(0))))) {
        return question.tolerated.contains(configuration.locations().get(0).state())
            ? null
            : InputSearch.Suspect.ONLY;
      }
      return next.locations().isEmpty() ? null : new SingleRun<>(question, machine, next);
    }

    @Override
    public InputSearch.Subject map(UnaryOperator<Term> image) {
      return new SingleRun<>(question, machine, configuration.map(image));
    }
  }

  public final Transducer<?> transducer;
  public final Set<State> tolerated;
  public final boolean oneOutput;

  /**
   * Asks it of a transducer.
   *
   * @param tolerated the states in which runs may part
   * @param oneOutput whether transitions that fire together must also emit the same
   */
  public Determinism(
      Transducer<?> transducer,
      Set<State> tolerated,
      boolean oneOutput,
      Predicate<InputSearch.Input> isCounterexample) {
    super(transducer.alphabet(), transducer.keying(), isCounterexample);
    this.transducer = transducer;
    this.tolerated = tolerated;
    this.oneOutput = oneOutput;
  }

  public InputSearch.Subject start() {
    return start(transducer);
  }

  private <W> InputSearch.Subject start(Transducer<W> typed) {
    Configuration<W> initial = Configuration.initial(typed);
    return initial.locations().size() > 1
        ? InputSearch.Suspect.ONLY
        : new SingleRun<>(this, Machine.of(typed), initial);
  }

  public boolean carriesValuesAhead() {
    return HardFeatures.carriesValuesAhead(transducer);
  }

  @Override
  public Optional<String> obstacle() {
    return HardFeatures.backReference(List.of(transducer));
  }

  /**
   * Whether it shows in how the states are written: of any two moves, one excludes the other, their
   * literals differ, or they have one target. This is quadratic in the moves of a state.
   */
  public boolean holdsSyntactically() {
    Machine<?> machine = Machine.of(transducer);
    return Configuration.initial(transducer).locations().size() <= 1
        && transducer.states().stream().allMatch(state -> allAgree(machine.table(state).moves()));
  }

  private <W> boolean allAgree(List<Machine.Move<W>> moves) {
    for (int i = 0; i < moves.size(); i++) {
      if (moves.get(i).arrivals().size() > 1) {
        return false;
      }
      for (int j = 0; j < i; j++) {
        if (!agree(moves.get(i), moves.get(j))) {
          return false;
        }
      }
    }
    return true;
  }

  private <W> boolean agree(Machine.Move<W> one, Machine.Move<W> other) {
    if (one.unless().contains(other.pattern()) || other.unless().contains(one.pattern())) {
      return true;
    }
    if (one.program().pattern() instanceof Word.Literal a
        && other.program().pattern() instanceof Word.Literal b) {
      int common = Math.min(a.letters().size(), b.letters().size());
      if (!a.letters().subList(0, common).equals(b.letters().subList(0, common))) {
        return true;
      }
    }
    return !one.transition().isTake()
        && !other.transition().isTake()
        && one.arrivals().keySet().equals(other.arrivals().keySet())
        && (!oneOutput || one.emitsLike(other));
  }
}
