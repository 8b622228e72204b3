package org.atx.core.internal.solve.words;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * One case of a problem about words: what is left to satisfy, and the replacements that led here. A
 * case is split by changing copies of it.
 */
final class WordSystem {
  /** A word that must make a run. */
  record Membership(List<Piece> word, Run run) {}

  private record Replacement(Piece variable, List<Piece> value, @Nullable Replacement earlier) {}

  final List<Equation> equations = new ArrayList<>();
  final List<Membership> memberships = new ArrayList<>();
  final Map<Piece, CodePointSet> classes = new LinkedHashMap<>();
  final Map<Piece, Language> languages = new LinkedHashMap<>();

  /** The word that spells each number whose value matters. */
  final Map<Term.Variable, List<Piece>> spellings = new LinkedHashMap<>();

  /** Conditions on numbers. */
  final Set<Term> arithmetic = new LinkedHashSet<>();

  private @Nullable Replacement latest;

  WordSystem copy() {
    WordSystem copy = new WordSystem();
    copy.equations.addAll(equations);
    copy.memberships.addAll(memberships);
    copy.classes.putAll(classes);
    copy.languages.putAll(languages);
    copy.spellings.putAll(spellings);
    copy.arithmetic.addAll(arithmetic);
    copy.latest = latest;
    return copy;
  }

  /** Systems with equal keys have the same solutions. It holds only while this is not changed. */
  List<Object> key() {
    return List.of(equations, memberships, classes, languages, spellings, arithmetic);
  }

  int size() {
    return equations.stream().mapToInt(Equation::size).sum()
        + memberships.stream().mapToInt(membership -> membership.word.size()).sum()
        + spellings.values().stream().mapToInt(List::size).sum();
  }

  /** The variables that stand in some word. */
  Set<Piece> variables() {
    Set<Piece> variables = new LinkedHashSet<>();
    Consumer<Piece> collect =
        piece -> {
          if (!piece.isConstant()) {
            variables.add(piece.bare());
          }
        };
    equations.forEach(equation -> equation.pieces().forEach(collect));
    memberships.forEach(membership -> membership.word.forEach(collect));
    spellings.values().forEach(word -> word.forEach(collect));
    return variables;
  }

  /** A new variable. Those that are given have numbers from 0 up; free numbers are used again. */
  Piece fresh(Piece.Kind kind) {
    Map<Piece, ?> taken = kind == Piece.Kind.STRING ? languages : classes;
    int id = -1;
    while (taken.containsKey(new Piece(kind, id, List.of()))) {
      id--;
    }
    return declare(kind, id);
  }

  Piece declare(Piece.Kind kind, int id) {
    Piece variable = new Piece(kind, id, List.of());
    if (variable.isString()) {
      languages.put(variable, Language.ALL);
    } else {
      classes.put(variable, CodePointSet.ALL);
    }
    return variable;
  }

  /** The code points that a constant or the variable of a letter can be. */
  CodePointSet classOf(Piece piece) {
    return piece.isConstant()
        ? CodePointSet.of(piece.id())
        : Objects.requireNonNull(classes.get(piece.bare()));
  }

  Language languageOf(Piece piece) {
    return Objects.requireNonNull(languages.get(piece.bare()));
  }

  boolean canBeEmpty(Piece piece) {
    return piece.isString() && languageOf(piece).hasEmpty();
  }

  /** Confines the variable of a letter to a class. */
  WordSystem confine(Piece letter, CodePointSet set) {
    classes.put(letter.bare(), classOf(letter).intersect(set));
    return this;
  }

  WordSystem require(Piece string, Run run) {
    languages.put(string.bare(), languageOf(string).with(run));
    return this;
  }

  WordSystem requireNonEmpty(Piece string) {
    languages.put(string.bare(), languageOf(string).withoutEmpty());
    return this;
  }

  WordSystem assume(Term condition) {
    arithmetic.add(condition);
    return this;
  }

  WordSystem with(Equation equation) {
    equations.add(equation);
    return this;
  }

  WordSystem without(Equation equation) {
    equations.remove(equation);
    return this;
  }

  /**
   * Puts a word in place of a string, which must meet what the string had to. If the variable
   * stands in that word, it is a new one there.
   */
  WordSystem replace(Piece string, List<Piece> value) {
    Language language = languageOf(string);
    languages.put(string, Language.ALL);
    substitute(string, value);
    language.runs().forEach(run -> memberships.add(new Membership(value, run)));
    if (language.nonEmpty() && value.stream().allMatch(this::canBeEmpty)) {
      equations.add(new Equation(value, List.of(), false));
    }
    if (!value.contains(string)) {
      languages.remove(string);
    }
    return this;
  }

  /** Makes two different single pieces one. They must not both be constants. */
  WordSystem unify(Piece one, Piece other) {
    if (one.isConstant()) {
      return confine(other, classOf(one));
    } else if (other.isConstant()) {
      return confine(one, classOf(other));
    }
    // The older name stays, so that a case that comes round again is known again.
    Piece kept = one.id() > other.id() ? one : other;
    Piece dropped = kept.equals(one) ? other : one;
    return confine(kept, classOf(dropped)).settle(dropped, List.of(kept));
  }

  /** Puts a word in place of a variable that is known to allow it. */
  WordSystem settle(Piece variable, List<Piece> value) {
    substitute(variable, value);
    return forget(variable);
  }

  /** Gives a value to a variable that stands in no word. */
  void choose(Piece variable, String value) {
    latest = new Replacement(variable, Piece.constants(value), latest);
    forget(variable);
  }

  private WordSystem forget(Piece variable) {
    classes.remove(variable);
    languages.remove(variable);
    return this;
  }

  private void substitute(Piece variable, List<Piece> value) {
    latest = new Replacement(variable, value, latest);
    equations.replaceAll(equation -> equation.replace(variable, value));
    memberships.replaceAll(
        old -> new Membership(Piece.replace(old.word, variable, value), old.run));
    spellings.replaceAll((number, word) -> Piece.replace(word, variable, value));
  }

  /** The values of the variables at the start, given those of the variables that are left. */
  Map<Piece, String> original(Map<Piece, String> left) {
    Map<Piece, String> values = new HashMap<>(left);
    for (Replacement step = latest; step != null; step = step.earlier) {
      values.put(
          step.variable,
          Piece.spell(step.value, variable -> Objects.requireNonNull(values.get(variable))));
    }
    return values;
  }
}
