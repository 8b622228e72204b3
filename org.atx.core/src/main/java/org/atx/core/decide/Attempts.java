package org.atx.core.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.symbolic.Horizon;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.internal.symbolic.Universe;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Alphabet;

/** Turns the searches about some transducers into verdicts. */
record Attempts(Alphabet alphabet, Keying keying, Budget budget) {
  /** The reason where inputs were found for all that is suspect, and none of them was confirmed. */
  static final String UNCONFIRMED = "no proof was found, and no input that shows a difference";

  /** How many variables to remember after their last use, in successive attempts. */
  private static final int[] MEMORIES = {0, 2, 6};

  /** A search that keeps suspecting in vain is unlikely to end well. */
  private static final int MOST_FALSE_SUSPECTS = 300;

  /** A proof that keeps no promise is quick if there is one. */
  private static final double STEP_BY_STEP_SHARE = 0.25;

  static Attempts about(Transducer<?> transducer, Budget budget) {
    return new Attempts(transducer.alphabet(), transducer.keying(), budget);
  }

  static <E> Verdict<E> guarded(Supplier<Verdict<E>> attempt) {
    try {
      return attempt.get();
    } catch (LimitExceededException e) {
      return new Verdict.Unknown<>(String.valueOf(e.getMessage()));
    }
  }

  Attempts times(double share) {
    return new Attempts(alphabet, keying, budget.times(share));
  }

  /**
   * Yes if nothing is suspect, and no if an input is confirmed. Where a suspect lay on a path that
   * no input takes, it searches again and forgets less.
   */
  <E> Verdict<E> search(
      Function<Budget, Search.Subject> start, Function<Search.Input, Optional<E>> confirm) {
    return guarded(
        () -> {
          Optional<String> doubt = Optional.empty();
          for (int memory : MEMORIES) {
            Findings<E> findings = new Findings<>(confirm);
            Universe universe = new Universe(alphabet, keying, budget.renewed(), memory);
            Search.run(universe, List.of(start.apply(universe.budget())), findings);
            if (findings.evidence.isPresent()) {
              return new Verdict.No<>(findings.evidence.get());
            } else if (findings.suspects == 0) {
              return new Verdict.Yes<>();
            } else if (!findings.lackedInput) {
              return new Verdict.Unknown<>(UNCONFIRMED);
            }
            doubt = doubt.or(universe.solver()::doubt);
          }
          return new Verdict.Unknown<>(
              doubt.orElse(
                  "conditions chain the values of many letters together, which is undecidable in general"));
        });
  }

  /** Whether a search ends within its budget, and without a suspect. */
  boolean proves(Horizon horizon, Function<Budget, Search.Subject> start) {
    Budget own = budget.times(horizon == Horizon.NONE ? STEP_BY_STEP_SHARE : 1);
    List<Search.Suspect> found = new ArrayList<>();
    try {
      Search.run(
          new Universe(alphabet, keying, own, horizon),
          List.of(start.apply(own)),
          (suspect, inputs) -> found.add(suspect));
      return found.isEmpty();
    } catch (LimitExceededException e) {
      return false;
    }
  }

  private static final class Findings<E> implements Search.Judge {
    private final Function<Search.Input, Optional<E>> confirm;
    private Optional<E> evidence = Optional.empty();
    private int suspects;
    private boolean lackedInput;

    Findings(Function<Search.Input, Optional<E>> confirm) {
      this.confirm = confirm;
    }

    @Override
    public boolean stopsAt(Search.Suspect suspect, Supplier<List<Search.Input>> inputs) {
      List<Search.Input> candidates = inputs.get();
      suspects++;
      lackedInput |= candidates.isEmpty();
      evidence = candidates.stream().map(confirm).flatMap(Optional::stream).findFirst();
      return evidence.isPresent() || suspects > MOST_FALSE_SUSPECTS;
    }
  }
}
