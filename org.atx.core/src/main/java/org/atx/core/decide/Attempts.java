package org.atx.core.decide;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.symbolic.Horizon;
import org.atx.core.internal.symbolic.Memory;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.internal.symbolic.Universe;
import org.atx.core.internal.symbolic.Witnesses;
import org.atx.core.term.Term;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Alphabet;

/** Turns the searches about some transducers into verdicts. */
record Attempts(Alphabet alphabet, Keying keying, Budget budget) {
  /** The reason where inputs were found for all that is suspect, and none of them was confirmed. */
  static final String UNCONFIRMED = "no proof was found, and no input that shows a difference";

  /**
   * How many variables to remember after their last use, in successive searches. All but the first
   * also remember the conditions that misled earlier ones.
   */
  private static final int[] MEMORIES = {0, 0, 2, 6};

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
   * no input takes, it searches again and forgets less, and at last nothing.
   */
  <E> Verdict<E> search(
      Function<Budget, Search.Subject> start, Function<Search.Input, Optional<E>> confirm) {
    Set<Term> misleading = new LinkedHashSet<>();
    for (int variables : MEMORIES) {
      Findings<E> findings = new Findings<>(confirm, MOST_FALSE_SUSPECTS);
      Verdict<E> verdict = run(Memory.learnedFrom(misleading, variables), start, findings);
      if (!(verdict instanceof Verdict.Unknown) || !findings.lackedInput) {
        return verdict;
      }
      misleading.addAll(findings.misleading);
    }
    Findings<E> findings = new Findings<>(confirm, Integer.MAX_VALUE);
    Verdict<E> verdict = run(Memory.ALL, start, findings);
    return findings.suspects == 0
        ? Obstacles.blamed(
            verdict, "conditions may chain the values of any number of letters together")
        : verdict;
  }

  private <E> Verdict<E> run(
      Memory memory, Function<Budget, Search.Subject> start, Findings<E> findings) {
    Universe universe = new Universe(alphabet, keying, budget.renewed(), memory, Horizon.ALL);
    try {
      Search.run(universe, List.of(start.apply(universe.budget())), findings);
    } catch (LimitExceededException e) {
      // A condition that the solver could not decide tells more than the number of steps.
      return new Verdict.Unknown<>(
          universe.solver().doubt().orElse(String.valueOf(e.getMessage())));
    }
    if (findings.evidence.isPresent()) {
      return new Verdict.No<>(findings.evidence.get());
    }
    Optional<String> doubt = universe.solver().doubt().filter(reason -> findings.lackedInput);
    return findings.suspects == 0
        ? new Verdict.Yes<>()
        : new Verdict.Unknown<>(doubt.orElse(UNCONFIRMED));
  }

  /** Whether a search ends within its budget, and without a suspect. */
  boolean proves(Horizon horizon, Function<Budget, Search.Subject> start) {
    Budget own = budget.times(horizon == Horizon.NONE ? STEP_BY_STEP_SHARE : 1);
    List<Search.Suspect> found = new ArrayList<>();
    try {
      Search.run(
          new Universe(alphabet, keying, own, Memory.NONE, horizon),
          List.of(start.apply(own)),
          (suspect, witnesses) -> found.add(suspect));
      return found.isEmpty();
    } catch (LimitExceededException e) {
      return false;
    }
  }

  private static final class Findings<E> implements Search.Judge {
    private final Function<Search.Input, Optional<E>> confirm;
    private final int patience;
    private final Set<Term> misleading = new LinkedHashSet<>();
    private Optional<E> evidence = Optional.empty();
    private int suspects;
    private boolean lackedInput;

    Findings(Function<Search.Input, Optional<E>> confirm, int patience) {
      this.confirm = confirm;
      this.patience = patience;
    }

    @Override
    public boolean stopsAt(Search.Suspect suspect, Supplier<Witnesses> witnesses) {
      Witnesses path = witnesses.get();

      suspects++;
      if (!path.exist()) {
        lackedInput = true;
        misleading.addAll(path.conditions());
      }
      evidence = path.inputs().map(confirm).flatMap(Optional::stream).findFirst();
      return evidence.isPresent() || suspects > patience;
    }
  }
}
