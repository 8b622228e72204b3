package org.atx.core.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.internal.symbolic.Universe;
import org.atx.core.transducer.Keying;
import org.atx.core.word.Alphabet;

/** Turns searches into verdicts. */
final class Attempts {
  /** How many variables to remember after their last use, in successive attempts. */
  private static final int[] MEMORIES = {0, 2, 6};

  /** A search that keeps suspecting in vain is unlikely to end well. */
  private static final int MOST_FALSE_SUSPECTS = 300;

  private static final double STEP_BY_STEP_SHARE = 0.25;

  private Attempts() {}

  static <E> Verdict<E> guarded(Supplier<Verdict<E>> attempt) {
    try {
      return attempt.get();
    } catch (LimitExceededException e) {
      return new Verdict.Unknown<>(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Yes if nothing is suspect, and no if an input is confirmed. Where a suspect lay on a path that
   * no input takes, it searches again and forgets less.
   */
  static <E> Verdict<E> search(
      Alphabet alphabet,
      Keying keying,
      Budget budget,
      Function<Budget, List<Search.Subject>> starts,
      Function<Search.Input, Optional<E>> confirm) {
    return guarded(
        () -> {
          for (int memory : MEMORIES) {
            Findings<E> findings = new Findings<>(confirm);
            Budget own = budget.renewed();
            Search.run(new Universe(alphabet, keying, own, memory), starts.apply(own), findings);
            if (findings.evidence.isPresent()) {
              return new Verdict.No<>(findings.evidence.get());
            } else if (findings.suspects == 0) {
              return new Verdict.Yes<>();
            } else if (!findings.lackedInput) {
              return new Verdict.Unknown<>(
                  "no proof was found, and no input that shows a difference");
            }
          }
          return new Verdict.Unknown<>("the conditions are beyond what the solver can follow");
        });
  }

  /**
   * Whether nothing is suspect even if each step may guess its lookahead anew. That proves much,
   * and quickly, of transducers that share their patterns, however far those look.
   */
  static boolean holdsStepByStep(
      Alphabet alphabet, Keying keying, Budget budget, Function<Budget, Search.Subject> start) {
    Budget own = budget.times(STEP_BY_STEP_SHARE);
    List<Search.Suspect> found = new ArrayList<>();
    try {
      Search.run(
          new Universe(alphabet, keying, own, Universe.FORGETFUL),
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
