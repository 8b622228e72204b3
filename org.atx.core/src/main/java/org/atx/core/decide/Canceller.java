package org.atx.core.decide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/**
 * Cancels the tokens that both sides of an equation begin with, splitting cases where it depends on
 * the values.
 */
final class Canceller {
  /**
   * For a value that is spelled out, how many single values to try before giving up on the rest.
   */
  private static final int MOST_SPLITS = 8;

  /** A token that stays is carried, renamed and hashed at each step. */
  private static final long TOKEN_COST = 40;

  private final Turn turn;
  private final LetterSweep sweep;
  private final Deque<Token> left;
  private final Deque<Token> right;

  private Canceller(Equation equation, Turn turn, LetterSweep sweep) {
    this.turn = turn;
    this.sweep = sweep;
    this.left = new ArrayDeque<>(equation.left());
    this.right = new ArrayDeque<>(equation.right());
  }

  static Equation cancel(Equation equation, Turn turn, LetterSweep sweep) {
    turn.budget().spend(TOKEN_COST * (equation.left().size() + equation.right().size()));
    return new Canceller(equation, turn, sweep).run();
  }

  private Equation run() {
    while (!left.isEmpty() && !right.isEmpty()) {
      Token a = left.element();
      Token b = right.element();
      if (a.equals(b) || turn.cases().holds(sameness(a, b))) {
        left.pop();
        right.pop();
      } else if (a instanceof Token.Hole || b instanceof Token.Hole) {
        break;
      } else if (!spellOut(isSpelled(a) ? a : b)) {
        return Equation.BROKEN;
      }
    }
    return new Equation(List.copyOf(left), List.copyOf(right)).generalized(turn);
  }

  /** A condition that makes two tokens equal. Unless one is spelled, it is also necessary. */
  private static Term sameness(Token a, Token b) {
    if (a instanceof Token.Field x && b instanceof Token.Field y) {
      return Terms.equal(x.term(), y.term());
    }
    if (a instanceof Token.Text x && b instanceof Token.Text y) {
      return x.isOneLetter() && y.isOneLetter()
          ? Terms.equal(x.term(), y.term())
          : sameArgument(x.term(), y.term());
    }
    return Value.FALSE;
  }

  private static Term sameArgument(Term a, Term b) {
    if (a instanceof Term.Call x && b instanceof Term.Call y && x.function().equals(y.function())) {
      return sameArgument(x.argument(), y.argument());
    }
    return a instanceof Term.Variable x && b instanceof Term.Variable y && x.type() == y.type()
        ? Terms.equal(a, b)
        : Value.FALSE;
  }

  private static boolean isSpelled(Token token) {
    return token instanceof Token.Text text && !text.isOneLetter();
  }

  /**
   * Replaces a token of unknown length by letters, for the values of this case. False if it cannot.
   */
  private boolean spellOut(Token token) {
    if (!isSpelled(token)) {
      return false;
    }
    Term.Variable variable = Terms.variables(((Token.Text) token).term()).iterator().next();
    if (variable.type() == Type.CODE_POINT) {
      List<Term> ours = leading(left, variable);
      List<Term> theirs = leading(right, variable);
      Optional<Equation> rest = sweep.choose(ours, theirs, variable, turn);
      if (rest.isPresent()) {
        replaceFront(left, ours.size(), rest.get().left());
        replaceFront(right, theirs.size(), rest.get().right());
        return !rest.get().equals(Equation.BROKEN);
      }
    }
    for (int split = 0; split < MOST_SPLITS; split++) {
      Optional<Value> value = turn.cases().example(variable);
      if (value.isPresent() && turn.cases().holds(Terms.equal(variable, value.get()))) {
        substitute(left, variable, value.get());
        substitute(right, variable, value.get());
        return true;
      }
    }
    return false;
  }

  /** The tokens at the front that depend on no other variable. */
  private static List<Term> leading(Deque<Token> side, Term.Variable variable) {
    return side.stream()
        .takeWhile(
            token ->
                token instanceof Token.Text text
                    && Set.of(variable).containsAll(Terms.variables(text.term())))
        .map(token -> ((Token.Text) token).term())
        .toList();
  }

  private static void replaceFront(Deque<Token> side, int count, List<Token> front) {
    IntStream.range(0, count).forEach(i -> side.pop());
    for (int i = front.size() - 1; i >= 0; i--) {
      side.push(front.get(i));
    }
  }

  private static void substitute(Deque<Token> side, Term.Variable variable, Value value) {
    List<Token> substituted = new ArrayList<>();
    for (Token token : side) {
      if (token instanceof Token.Text text) {
        substituted.addAll(
            Tokenizer.text(
                Terms.replace(text.term(), leaf -> leaf.equals(variable) ? value : leaf)));
      } else {
        substituted.add(token);
      }
    }
    replaceFront(side, side.size(), substituted);
  }
}
