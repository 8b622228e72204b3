package org.atx.core.internal.prover.search;

import java.util.function.Supplier;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.symbolic.InputSearch;

/** What a strategy, or the whole prover, says to a {@link Question}. */
public sealed interface ProofResult {
  /** From a strategy that can only prove, and whose failure says nothing about the cause. */
  ProofResult NOT_PROVED = new Undecided("no proof was found");

  record Proved() implements ProofResult {
    @Override
    public boolean isProved() {
      return true;
    }
  }

  /** The question has confirmed this input as a counterexample. */
  record Refuted(InputSearch.Input input) implements ProofResult {
    @Override
    public boolean isProved() {
      return false;
    }
  }

  record Undecided(String reason) implements ProofResult {
    @Override
    public boolean isProved() {
      return false;
    }

    public Undecided because(String cause) {
      return new Undecided(reason + "; " + cause);
    }
  }

  static ProofResult provedIf(boolean proved) {
    return proved ? new Proved() : NOT_PROVED;
  }

  /** The result of an attempt; undecided if that exceeds a limit. */
  static ProofResult guarded(Supplier<ProofResult> attempt) {
    try {
      return attempt.get();
    } catch (LimitExceededException e) {
      return new Undecided(String.valueOf(e.getMessage()));
    }
  }

  boolean isProved();
}
