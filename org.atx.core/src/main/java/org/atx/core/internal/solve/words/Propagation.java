package org.atx.core.internal.solve.words;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;

/**
 * Draws the conclusions from a system that need no split into cases, until there are no more. So
 * {@code a x = a y b} loses its a, and then y b takes the place of x everywhere. Each conclusion
 * costs a pass over the system.
 */
final class Propagation {

  private enum Progress {
    NONE,
    SOME,
    CONTRADICTION
  }

  private final WordTools tools;
  private final WordSystem system;

  private Propagation(WordTools tools, WordSystem system) {
    this.tools = tools;
    this.system = system;
  }

  /** Simplifies the system in place; false if it has no solution. */
  static boolean simplify(WordSystem system, WordTools tools) {
    Propagation propagation = new Propagation(tools, system);
    Progress progress;
    do {
      tools.budget().spend(1L + system.size() + system.classes.size() + system.languages.size());
      progress = propagation.step();
    } while (progress == Progress.SOME);
    if (progress == Progress.CONTRADICTION) {
      return false;
    }
    NumeralBounds.settle(system);
    propagation.forgetIdleVariables();
    return true;
  }

  private Progress step() {
    if (!readMemberships() || !checkVariables()) {
      return Progress.CONTRADICTION;
    } else if (settleLetters()) {
      return Progress.SOME;
    }
    system.equations.replaceAll(equation -> withPlainCalls(equation).cancelled());
    for (WordEquation equation : system.equations) {
      Progress progress = reduce(equation);
      if (progress != Progress.NONE) {
        return progress;
      }
    }
    return Progress.NONE;
  }

  private boolean readMemberships() {
    List<WordSystem.Membership> all = List.copyOf(new LinkedHashSet<>(system.memberships));
    system.memberships.clear();
    return all.stream().allMatch(membership -> read(membership.word(), membership.constraint()));
  }

  /** Reads as far as the state is certain, and keeps the rest. */
  private boolean read(List<WordPiece> word, RegularConstraint whole) {
    RegularConstraint constraint = whole;
    for (int i = 0; i < word.size() && !constraint.isFree(); i++) {
      WordPiece piece = word.get(i);
      if (piece.isConstant()) {
        constraint = constraint.from(constraint.start().after(piece.id(), tools.budget()));
      } else if (i == word.size() - 1) {
        tools.require(system, piece, constraint);
        return true;
      } else {
        Set<DfaState> ends = tools.ends(system, piece, constraint.start());
        if (ends.size() != 1) {
          system.memberships.add(
              new WordSystem.Membership(word.subList(i, word.size()), constraint));
          return true;
        }
        constraint = constraint.from(ends.iterator().next());
      }
    }
    return constraint.endsAt(constraint.start());
  }

  private boolean checkVariables() {
    system.languages.replaceAll(
        (string, language) -> language.hasEmpty() ? language : language.withoutEmpty());
    return system.classes.values().stream().noneMatch(CodePointSet::isEmpty)
        && system.languages.values().stream()
            .allMatch(language -> tools.languages().shortest(language).isPresent());
  }

  private boolean settleLetters() {
    List<WordPiece> known =
        system.classes.keySet().stream()
            .filter(letter -> system.classOf(letter).size() == 1)
            .toList();
    known.forEach(
        letter ->
            system.settle(letter, List.of(WordPiece.constant(system.classOf(letter).first()))));
    return !known.isEmpty();
  }

  private WordEquation withPlainCalls(WordEquation equation) {
    return equation.pieces().noneMatch(WordPiece::isCall)
        ? equation
        : new WordEquation(
            equation.left().stream().flatMap(this::withPlainCalls).toList(),
            equation.right().stream().flatMap(this::withPlainCalls).toList(),
            equation.equal());
  }

  /** Drops a call that leaves its letter as it is, and writes out padding that is certain. */
  private Stream<WordPiece> withPlainCalls(WordPiece piece) {
    if (piece.isString() || !piece.isCall()) {
      return Stream.of(piece);
    }
    List<Builtin> outer = piece.calls().subList(1, piece.calls().size());
    if (piece.calls().get(0) instanceof Builtin.Hex hex) {
      CodePointSet set = system.classOf(piece);
      int width = Math.min(hex.width(), Preimages.hexDigits(set.end(set.rangeCount() - 1)));
      Builtin plain = new Builtin.Hex(width <= Preimages.hexDigits(set.first()) ? 1 : width);
      return Stream.concat(
              WordPiece.constants("0".repeat(hex.width() - width)).stream(),
              piece.bare().through(List.of(plain)).stream())
          .flatMap(part -> part.through(outer).stream());
    }
    return tools.changed(system, piece).isEmpty()
        ? withPlainCalls(new WordPiece(piece.kind(), piece.id(), outer))
        : Stream.of(piece);
  }

  private Progress reduce(WordEquation equation) {
    boolean same = equation.size() == 0;
    if (same || differs(equation)) {
      system.without(equation);
      return same == equation.equal() ? Progress.SOME : Progress.CONTRADICTION;
    }
    boolean reduced =
        (equation.equal()
                && (define(equation)
                    || define(equation.mirrored())
                    || unifyEnds(equation)
                    || confineLastCall(equation)
                    || confineLastCall(equation.mirrored())))
            || compareWithConstant(equation, equation.left(), equation.right())
            || compareWithConstant(equation, equation.right(), equation.left())
            || new Powers(system, tools).simplify(equation);
    return reduced ? Progress.SOME : Progress.NONE;
  }

  private boolean differs(WordEquation equation) {
    if (!equation.left().isEmpty() && !equation.right().isEmpty()) {
      WordPiece left = last(equation.left());
      WordPiece right = last(equation.right());
      if ((left.isSingle()
              && right.isSingle()
              && areApart(system.classOf(left), system.classOf(right)))
          || (!equation.pieces().allMatch(system::canBeEmpty)
              && areApart(
                  tools.starts(system, equation.left()), tools.starts(system, equation.right())))) {
        return true;
      }
    }
    return Counting.separates(equation, system, tools);
  }

  private boolean areApart(CodePointSet one, CodePointSet other) {
    return tools.languages().intersect(one, other).isEmpty();
  }

  /** Uses an equation that says what a string is. */
  private boolean define(WordEquation equation) {
    if (equation.left().size() != 1) {
      return false;
    }
    WordPiece string = equation.left().get(0);
    if (!string.isString()
        || string.isCall()
        || equation.right().stream().anyMatch(piece -> piece.isOf(string))) {
      return false;
    }
    system.replace(string, equation.right());
    return true;
  }

  private boolean unifyEnds(WordEquation equation) {
    return !equation.left().isEmpty()
        && !equation.right().isEmpty()
        && (unify(equation.left().get(0), equation.right().get(0))
            || unify(last(equation.left()), last(equation.right())));
  }

  private boolean unify(WordPiece left, WordPiece right) {
    boolean single = left.isSingle() && right.isSingle();
    if (single) {
      system.unify(left, right);
    }
    return single;
  }

  /** Splitting works from the left, and would come to this only after all that stands before it. */
  private boolean confineLastCall(WordEquation equation) {
    if (equation.left().isEmpty() || equation.right().isEmpty()) {
      return false;
    }
    WordPiece call = last(equation.left());
    WordPiece end = last(equation.right());
    if (!call.isCall()
        || !end.isConstant()
        || call.calls().stream().anyMatch(Builtin.Hex.class::isInstance)) {
      return false;
    }
    Supplier<Object> values =
        () -> call.isString() ? system.languageOf(call) : system.classOf(call);
    Object before = values.get();
    tools.require(
        system,
        call,
        tools.constraint("(?s:.*" + WordTools.quoted(Character.toString(end.id())) + ")?", true));
    return !values.get().equals(before);
  }

  /** To be a constant, or not to be it, is a regular condition. */
  private boolean compareWithConstant(
      WordEquation equation, List<WordPiece> word, List<WordPiece> other) {
    Optional<String> text = WordPiece.text(other);
    if (text.isEmpty() || other.size() > WordTools.LONGEST_LITERAL) {
      return false;
    }
    RegularConstraint constraint = tools.constraint(WordTools.quoted(text.get()), equation.equal());
    system.without(equation).memberships.add(new WordSystem.Membership(word, constraint));
    return true;
  }

  /** Cases that differ only in variables that no longer matter are then one case. */
  private void forgetIdleVariables() {
    Set<WordPiece> busy = system.variables();
    Stream.concat(system.classes.keySet().stream(), system.languages.keySet().stream())
        .filter(variable -> !busy.contains(variable))
        .toList()
        .forEach(variable -> system.choose(variable, tools.example(system, variable, 0)));
  }

  private static WordPiece last(List<WordPiece> word) {
    return word.get(word.size() - 1);
  }
}
