package org.atx.core.internal.prover.comparison;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.term.Term;

/**
 * Guesses whether artifacts that are still being read will turn out to be the one in question. For
 * {@code take [a-z]+ emit it}, the guess is made at the first letter, and checked after the last.
 *
 * <p>An artifact is followed only as long as it fits into a window, which bounds the search. After
 * that, it is only checked that it differs from those of which the opposite was guessed. So a text
 * of any length that both transducers emit, at whatever letters, is in both outputs or in neither.
 *
 * @param unequal what is left of the equations that must not hold
 */
public record PendingArtifacts(Set<Guess> guesses, Set<OutputEquation> unequal) {
  static final PendingArtifacts NOTHING = new PendingArtifacts(Set.of(), Set.of());

  /** An equation has two sides, each of which may run ahead of the other. */
  private static final int TOKENS_PER_LETTER = 4;

  /** {@code grown} counts the letters that have added to the tokens. */
  record Guess(List<OutputToken> tokens, boolean holds, int grown) {}

  /** How many letters of an artifact one search follows. */
  public static final class Window {
    private final int letters;
    private boolean exceeded;

    public Window(int letters) {
      this.letters = letters;
    }

    /** Whether a wider window could make a difference. */
    boolean wasExceeded() {
      return exceeded;
    }

    private boolean fits(int size) {
      exceeded |= size > letters;
      return size <= letters;
    }
  }

  boolean isEmpty() {
    return guesses.isEmpty() && unequal.isEmpty();
  }

  PendingArtifacts with(List<OutputToken> tokens, boolean holds) {
    Set<Guess> more = new LinkedHashSet<>(guesses);
    more.add(new Guess(tokens, holds, 0));
    return new PendingArtifacts(more, unequal);
  }

  /**
   * After the branch's letter; nothing if that shows a guess to be wrong.
   *
   * @param isIt tells whether a complete artifact is the one in question
   */
  Optional<PendingArtifacts> after(
      Branch branch, OutputEquality equality, Predicate<List<OutputToken>> isIt) {
    Tokenizer tokenizer = new Tokenizer(branch);
    PendingArtifacts next = new PendingArtifacts(new LinkedHashSet<>(), new LinkedHashSet<>());
    for (Guess guess : guesses) {
      List<OutputToken> tokens = tokenizer.carried(guess.tokens);
      branch.budget().spend(OutputToken.COST * tokens.size());
      if (OutputToken.hasHole(tokens)) {
        int grown = guess.grown + (tokens.size() > guess.tokens.size() ? 1 : 0);
        next.guesses.add(new Guess(tokens, guess.holds, grown));
      } else if (branch.isImpossible() || isIt.test(tokens) != guess.holds) {
        return Optional.empty();
      }
    }
    for (OutputEquation equation : unequal) {
      OutputEquation rest = equation.replaced(tokenizer::carried).cancelled(branch.cases());
      if (OutputToken.hasHole(rest.left()) || OutputToken.hasHole(rest.right())) {
        next.unequal.add(rest);
      } else if (branch.cases().holds(equality.of(rest.left(), rest.right()))) {
        return Optional.empty();
      }
    }
    return Optional.of(next);
  }

  /** Without what has outgrown a window; nothing if opposite guesses are about the same tokens. */
  Optional<PendingArtifacts> within(Window window, Branch branch) {
    PendingArtifacts rest =
        new PendingArtifacts(new LinkedHashSet<>(), new LinkedHashSet<>(unequal));
    for (Guess guess : guesses) {
      if (window.fits(guess.grown)) {
        rest.guesses.add(guess);
        continue;
      }
      for (Guess other : guesses) {
        if (other.holds != guess.holds) {
          OutputEquation equation =
              guess.holds
                  ? new OutputEquation(guess.tokens, other.tokens)
                  : new OutputEquation(other.tokens, guess.tokens);
          rest.unequal.add(equation.cancelled(branch.cases()));
        }
      }
    }
    rest.unequal.remove(OutputEquation.BROKEN);
    rest.unequal.removeIf(equation -> !window.fits(equation.size() / TOKENS_PER_LETTER));
    return Optional.of(rest).filter(pending -> !pending.unequal.contains(OutputEquation.SOLVED));
  }

  PendingArtifacts map(UnaryOperator<Term> image) {
    PendingArtifacts mapped = new PendingArtifacts(new LinkedHashSet<>(), new LinkedHashSet<>());
    for (Guess guess : guesses) {
      mapped.guesses.add(
          new Guess(OutputToken.mapAll(guess.tokens, image), guess.holds, guess.grown));
    }
    unequal.forEach(equation -> mapped.unequal.add(equation.map(image)));
    return mapped;
  }
}
