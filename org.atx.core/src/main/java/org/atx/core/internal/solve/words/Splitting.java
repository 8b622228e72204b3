package org.atx.core.internal.solve.words;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.atx.core.internal.solve.Readability;
import org.atx.core.term.CodePointSet;

/**
 * Splits a simplified system into cases that together have its solutions, by Levi's lemma: of two
 * strings that start at one place, one is a prefix of the other, or they differ in some letter.
 *
 * <p>Each solution is a smaller one of some case: its strings are shorter, or less about it is
 * open. So a search may skip the cases that it has seen, and still reaches every solution.
 */
final class Splitting {
  private final WordTools tools;
  private final WordSystem system;

  Splitting(WordSystem system, WordTools tools) {
    this.tools = tools;
    this.system = system;
  }

  /** By the state after the first piece. */
  List<WordSystem> split(WordSystem.Membership membership) {
    Piece head = membership.word().get(0);
    Run run = membership.run();
    List<WordSystem> cases = new ArrayList<>();
    for (Reader middle : tools.ends(system, head, run.start())) {
      if (!run.failsAt(middle)) {
        WordSystem next = tools.require(system.copy(), head, Run.between(run.start(), middle));
        next.memberships.set(
            next.memberships.indexOf(membership),
            new WordSystem.Membership(Piece.rest(membership.word()), run.from(middle)));
        cases.add(next);
      }
    }
    return cases;
  }

  /** By how the first pieces of the sides lie to each other. */
  List<WordSystem> split(Equation equation) {
    if (equation.left().isEmpty() || equation.right().isEmpty()) {
      throw new IllegalArgumentException("the equation is not simplified");
    }
    Piece left = equation.left().get(0);
    Piece right = equation.right().get(0);
    if (system.canBeEmpty(left) || system.canBeEmpty(right)) {
      return byEmptiness(system.canBeEmpty(left) ? left : right);
    } else if (left.isCall() || right.isCall()) {
      return new CallSplitting(system, tools).split(equation);
    }
    return new NumeralSplitting(system, tools)
        .split(equation)
        .orElseGet(() -> byPrefix(equation, left, right));
  }

  private List<WordSystem> byEmptiness(Piece string) {
    return List.of(
        system.copy().requireNonEmpty(string), system.copy().replace(string.bare(), List.of()));
  }

  private List<WordSystem> byPrefix(Equation equation, Piece left, Piece right) {
    List<WordSystem> cases = new ArrayList<>();
    if (!equation.equal()) {
      cases.add(mismatch(equation, left, right));
    }
    if (left.isSingle() && right.isSingle()) {
      cases.add(system.copy().unify(left, right));
      return cases;
    }
    cases.add(
        left.isString()
            ? system.copy().replace(left, List.of(right))
            : system.copy().replace(right, List.of(left)));
    if (left.isString()) {
      cases.add(system.copy().replace(left, List.of(right, left)).requireNonEmpty(left));
    }
    if (right.isString()) {
      cases.add(system.copy().replace(right, List.of(left, right)).requireNonEmpty(right));
    }
    return cases;
  }

  /** The case that the first pieces differ in a letter, which is all that a disequation asks. */
  private WordSystem mismatch(Equation equation, Piece left, Piece right) {
    WordSystem next = system.copy().without(equation);
    List<Piece> common =
        left.isString() && right.isString() ? List.of(next.fresh(Piece.Kind.STRING)) : List.of();
    Piece one = letterAfter(common, left, next);
    Piece other = letterAfter(common, right, next);
    return next.with(new Equation(List.of(one), List.of(other), false));
  }

  private static Piece letterAfter(List<Piece> prefix, Piece piece, WordSystem next) {
    if (!piece.isString()) {
      return piece;
    }
    Piece letter = next.fresh(Piece.Kind.LETTER);
    List<Piece> word = new ArrayList<>(prefix);
    word.add(letter);
    word.add(next.fresh(Piece.Kind.STRING));
    next.replace(piece, word);
    return letter;
  }

  /** Takes a step towards a constant in place of a piece. */
  List<WordSystem> open(Piece piece) {
    Piece variable = piece.bare();
    if (system.canBeEmpty(variable)) {
      return byEmptiness(variable);
    } else if (variable.isString()) {
      WordSystem next = system.copy();
      return List.of(next.replace(variable, List.of(next.fresh(Piece.Kind.LETTER), variable)));
    }
    return byClass(variable, CodePointSet.of(system.classOf(variable).sample()));
  }

  /** By whether a letter is in a class. */
  List<WordSystem> byClass(Piece letter, CodePointSet set) {
    return Stream.of(set, system.classOf(letter).minus(set))
        .sorted(Comparator.comparingInt(Readability::rank))
        .map(part -> system.copy().confine(letter, part))
        .toList();
  }

  /** For a letter that only has to differ from others: one value more than those will do. */
  List<WordSystem> byValue(Piece letter) {
    long others =
        system.equations.stream()
            .filter(equation -> equation.pieces().anyMatch(letter::equals))
            .count();
    return Readability.first(system.classOf(letter), (int) others + 1, any -> true).stream()
        .map(value -> system.copy().settle(letter, Piece.constants(value)))
        .toList();
  }
}
