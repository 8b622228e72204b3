package org.atx.core.decide;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.Term;

/**
 * Guesses whether artifacts that are still being read will turn out to be a certain one.
 *
 * <p>An artifact is followed only as long as it fits into a window. After that, it is only checked
 * that it differs from those of which the opposite was guessed. So a text of any length that both
 * transducers emit, at whatever letters, is in both outputs or in neither.
 *
 * @param unequal what is left of the equations that must not hold
 */
record Awaited(Set<Guess> guesses, Set<Equation> unequal) {
  static final Awaited NOTHING = new Awaited(Set.of(), Set.of());

  /** An equation has two sides, each of which may run ahead of the other. */
  private static final int TOKENS_PER_LETTER = 4;

  /** {@code grown} counts the letters that have added to the tokens. */
  record Guess(List<Token> tokens, boolean holds, int grown) {}

  /** How many letters of an artifact one search follows. */
  static final class Window {
    private final int letters;
    private boolean exceeded;

    Window(int letters) {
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

  Awaited with(List<Token> tokens, boolean holds) {
    Set<Guess> more = new LinkedHashSet<>(guesses);
    more.add(new Guess(tokens, holds, 0));
    return new Awaited(more, unequal);
  }

  /**
   * After the turn's letter; nothing if that shows a guess to be wrong.
   *
   * @param isIt tells whether a complete artifact is the one in question
   */
  Optional<Awaited> after(Turn turn, Sameness sameness, Predicate<List<Token>> isIt) {
    Tokenizer tokenizer = new Tokenizer(turn);
    Awaited next = new Awaited(new LinkedHashSet<>(), new LinkedHashSet<>());
    for (Guess guess : guesses) {
      List<Token> tokens = tokenizer.carried(guess.tokens);
      turn.budget().spend(Token.COST * tokens.size());
      if (Token.hasHole(tokens)) {
        int grown = guess.grown + (tokens.size() > guess.tokens.size() ? 1 : 0);
        next.guesses.add(new Guess(tokens, guess.holds, grown));
      } else if (turn.isImpossible() || isIt.test(tokens) != guess.holds) {
        return Optional.empty();
      }
    }
    for (Equation equation : unequal) {
      Equation rest = equation.replaced(tokenizer::carried).cancelled(turn.cases());
      if (Token.hasHole(rest.left()) || Token.hasHole(rest.right())) {
        next.unequal.add(rest);
      } else if (turn.cases().holds(sameness.of(rest.left(), rest.right()))) {
        return Optional.empty();
      }
    }
    return Optional.of(next);
  }

  /** Without what has outgrown a window; nothing if opposite guesses are about the same tokens. */
  Optional<Awaited> within(Window window, Turn turn) {
    Awaited rest = new Awaited(new LinkedHashSet<>(), new LinkedHashSet<>(unequal));
    for (Guess guess : guesses) {
      if (window.fits(guess.grown)) {
        rest.guesses.add(guess);
        continue;
      }
      for (Guess other : guesses) {
        if (other.holds != guess.holds) {
          Equation equation =
              guess.holds
                  ? new Equation(guess.tokens, other.tokens)
                  : new Equation(other.tokens, guess.tokens);
          rest.unequal.add(equation.cancelled(turn.cases()));
        }
      }
    }
    rest.unequal.remove(Equation.BROKEN);
    rest.unequal.removeIf(equation -> !window.fits(equation.size() / TOKENS_PER_LETTER));
    return Optional.of(rest).filter(awaited -> !awaited.unequal.contains(Equation.SOLVED));
  }

  Awaited map(UnaryOperator<Term> image) {
    Awaited mapped = new Awaited(new LinkedHashSet<>(), new LinkedHashSet<>());
    for (Guess guess : guesses) {
      mapped.guesses.add(new Guess(Token.mapAll(guess.tokens, image), guess.holds, guess.grown));
    }
    unequal.forEach(equation -> mapped.unequal.add(equation.map(image)));
    return mapped;
  }
}
