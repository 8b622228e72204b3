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
  /** A word that must meet a constraint. */
  record Membership(List<WordPiece> word, RegularConstraint constraint) {}

  private record Replacement(
      WordPiece variable, List<WordPiece> value, @Nullable Replacement earlier) {}

  final List<WordEquation> equations = new ArrayList<>();
  final List<Membership> memberships = new ArrayList<>();
  final Map<WordPiece, CodePointSet> classes = new LinkedHashMap<>();
  final Map<WordPiece, Language> languages = new LinkedHashMap<>();

  /** The word that spells each number whose value matters. */
  final Map<Term.Variable, List<WordPiece>> spellings = new LinkedHashMap<>();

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
    return equations.stream().mapToInt(WordEquation::size).sum()
        + memberships.stream().mapToInt(membership -> membership.word.size()).sum()
        + spellings.values().stream().mapToInt(List::size).sum();
  }

  /** The variables that stand in some word. */
  Set<WordPiece> variables() {
    Set<WordPiece> variables = new LinkedHashSet<>();
    Consumer<WordPiece> collect =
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
  WordPiece fresh(WordPiece.Kind kind) {
    Map<WordPiece, ?> taken = kind == WordPiece.Kind.STRING ? languages : classes;
    int id = -1;
    while (taken.containsKey(new WordPiece(kind, id, List.of()))) {
      id--;
    }
    return declare(kind, id);
  }

  WordPiece declare(WordPiece.Kind kind, int id) {
    WordPiece variable = new WordPiece(kind, id, List.of());
    if (variable.isString()) {
      languages.put(variable, Language.ALL);
    } else {
      classes.put(variable, CodePointSet.ALL);
    }
    return variable;
  }

  /** The code points that a constant or the variable of a letter can be. */
  CodePointSet classOf(WordPiece piece) {
    return piece.isConstant()
        ? CodePointSet.of(piece.id())
        : Objects.requireNonNull(classes.get(piece.bare()));
  }

  Language languageOf(WordPiece piece) {
    return Objects.requireNonNull(languages.get(piece.bare()));
  }

  boolean canBeEmpty(WordPiece piece) {
    return piece.isString() && languageOf(piece).hasEmpty();
  }

  /** Confines the variable of a letter to a class. */
  WordSystem confine(WordPiece letter, CodePointSet set) {
    classes.put(letter.bare(), classOf(letter).intersect(set));
    return this;
  }

  WordSystem require(WordPiece string, RegularConstraint constraint) {
    languages.put(string.bare(), languageOf(string).with(constraint));
    return this;
  }

  WordSystem requireNonEmpty(WordPiece string) {
    languages.put(string.bare(), languageOf(string).withoutEmpty());
    return this;
  }

  WordSystem assume(Term condition) {
    arithmetic.add(condition);
    return this;
  }

  WordSystem with(WordEquation equation) {
    equations.add(equation);
    return this;
  }

  WordSystem without(WordEquation equation) {
    equations.remove(equation);
    return this;
  }

  /**
   * Puts a word in place of a string, which must meet what the string had to. If the variable
   * stands in that word, it is a new one there.
   */
  WordSystem replace(WordPiece string, List<WordPiece> value) {
    Language language = languageOf(string);
    languages.put(string, Language.ALL);
    substitute(string, value);
    language
        .constraints()
        .forEach(constraint -> memberships.add(new Membership(value, constraint)));
    if (language.nonEmpty() && value.stream().allMatch(this::canBeEmpty)) {
      equations.add(new WordEquation(value, List.of(), false));
    }
    if (!value.contains(string)) {
      languages.remove(string);
    }
    return this;
  }

  /** Makes two different single pieces one. They must not both be constants. */
  WordSystem unify(WordPiece one, WordPiece other) {
    if (one.isConstant()) {
      return confine(other, classOf(one));
    } else if (other.isConstant()) {
      return confine(one, classOf(other));
    }
    // The older name stays, so that a case that comes round again is known again.
    WordPiece kept = one.id() > other.id() ? one : other;
    WordPiece dropped = kept.equals(one) ? other : one;
    return confine(kept, classOf(dropped)).settle(dropped, List.of(kept));
  }

  /** Puts a word in place of a variable that is known to allow it. */
  WordSystem settle(WordPiece variable, List<WordPiece> value) {
    substitute(variable, value);
    return forget(variable);
  }

  /** Gives a value to a variable that stands in no word. */
  void choose(WordPiece variable, String value) {
    latest = new Replacement(variable, WordPiece.constants(value), latest);
    forget(variable);
  }

  private WordSystem forget(WordPiece variable) {
    classes.remove(variable);
    languages.remove(variable);
    return this;
  }

  private void substitute(WordPiece variable, List<WordPiece> value) {
    latest = new Replacement(variable, value, latest);
    equations.replaceAll(equation -> equation.replace(variable, value));
    memberships.replaceAll(
        old -> new Membership(WordPiece.replace(old.word, variable, value), old.constraint));
    spellings.replaceAll((number, word) -> WordPiece.replace(word, variable, value));
  }

  /** The values of the variables at the start, given those of the variables that are left. */
  Map<WordPiece, String> original(Map<WordPiece, String> left) {
    Map<WordPiece, String> values = new HashMap<>(left);
    for (Replacement step = latest; step != null; step = step.earlier) {
      values.put(
          step.variable,
          WordPiece.spell(step.value, variable -> Objects.requireNonNull(values.get(variable))));
    }
    return values;
  }
}
