package org.atx.core.internal.solve.words;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.atx.core.internal.solve.condition.Readability;
import org.atx.core.term.CodePointSet;

/**
 * Splits a simplified system into cases that together have its solutions: the Nielsen
 * transformation. By Levi's lemma, of two strings that start at one place, one is a prefix of the
 * other, or they differ in some letter. So in {@code x a = b y}, x is empty, is b, or is b and a
 * new x. A split by prefix makes at most four copies of the system.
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
    WordPiece head = membership.word().get(0);
    RegularConstraint constraint = membership.constraint();
    List<WordSystem> cases = new ArrayList<>();
    for (DfaState middle : tools.ends(system, head, constraint.start())) {
      if (!constraint.failsAt(middle)) {
        WordSystem next =
            tools.require(
                system.copy(), head, RegularConstraint.between(constraint.start(), middle));
        next.memberships.set(
            next.memberships.indexOf(membership),
            new WordSystem.Membership(WordPiece.rest(membership.word()), constraint.from(middle)));
        cases.add(next);
      }
    }
    return cases;
  }

  /** By how the first pieces of the sides lie to each other. */
  List<WordSystem> split(WordEquation equation) {
    if (equation.left().isEmpty() || equation.right().isEmpty()) {
      throw new IllegalArgumentException("the equation is not simplified");
    }
    WordPiece left = equation.left().get(0);
    WordPiece right = equation.right().get(0);
    if (system.canBeEmpty(left) || system.canBeEmpty(right)) {
      return byEmptiness(system.canBeEmpty(left) ? left : right);
    } else if (left.isCall() || right.isCall()) {
      return new CallSplitting(system, tools).split(equation);
    }
    return new NumeralSplitting(system, tools)
        .split(equation)
        .orElseGet(() -> byPrefix(equation, left, right));
  }

  private List<WordSystem> byEmptiness(WordPiece string) {
    return List.of(
        system.copy().requireNonEmpty(string), system.copy().replace(string.bare(), List.of()));
  }

  private List<WordSystem> byPrefix(WordEquation equation, WordPiece left, WordPiece right) {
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
  private WordSystem mismatch(WordEquation equation, WordPiece left, WordPiece right) {
    WordSystem next = system.copy().without(equation);
    List<WordPiece> common =
        left.isString() && right.isString()
            ? List.of(next.fresh(WordPiece.Kind.STRING))
            : List.of();
    WordPiece one = letterAfter(common, left, next);
    WordPiece other = letterAfter(common, right, next);
    return next.with(new WordEquation(List.of(one), List.of(other), false));
  }

  private static WordPiece letterAfter(List<WordPiece> prefix, WordPiece piece, WordSystem next) {
    if (!piece.isString()) {
      return piece;
    }
    WordPiece letter = next.fresh(WordPiece.Kind.LETTER);
    List<WordPiece> word = new ArrayList<>(prefix);
    word.add(letter);
    word.add(next.fresh(WordPiece.Kind.STRING));
    next.replace(piece, word);
    return letter;
  }

  /** Takes a step towards a constant in place of a piece. */
  List<WordSystem> open(WordPiece piece) {
    WordPiece variable = piece.bare();
    if (system.canBeEmpty(variable)) {
      return byEmptiness(variable);
    } else if (variable.isString()) {
      WordSystem next = system.copy();
      return List.of(next.replace(variable, List.of(next.fresh(WordPiece.Kind.LETTER), variable)));
    }
    return byClass(variable, CodePointSet.of(system.classOf(variable).sample()));
  }

  /** By whether a letter is in a class. */
  List<WordSystem> byClass(WordPiece letter, CodePointSet set) {
    return Stream.of(set, system.classOf(letter).minus(set))
        .sorted(Comparator.comparingInt(Readability::rank))
        .map(part -> system.copy().confine(letter, part))
        .toList();
  }

  /** For a letter that only has to differ from others: one value more than those will do. */
  List<WordSystem> byValue(WordPiece letter) {
    long others =
        system.equations.stream()
            .filter(equation -> equation.pieces().anyMatch(letter::equals))
            .count();
    return Readability.first(system.classOf(letter), (int) others + 1, any -> true).stream()
        .map(value -> system.copy().settle(letter, WordPiece.constants(value)))
        .toList();
  }
}
