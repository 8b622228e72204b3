package org.atx.core.internal.solve.words;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Term;
import org.jspecify.annotations.Nullable;

/** Values for the variables of a system, and for its numbers, which may well be a solution. */
final class CandidateModel {
  private final WordTools tools;
  private final WordSystem system;
  private final Map<WordPiece, String> values;
  private final Solution.Satisfiable numbers;

  /** The first spelling that the values do not fit. */
  private @Nullable List<WordPiece> misfit;

  private CandidateModel(
      WordSystem system,
      WordTools tools,
      Solution.Satisfiable numbers,
      Map<WordPiece, String> given) {
    this.tools = tools;
    this.system = system;
    this.values = new HashMap<>(given);
    this.numbers = numbers;
  }

  /** Starts from numbers that satisfy the arithmetic, and from some given values. */
  static CandidateModel of(
      WordSystem system,
      WordTools tools,
      Solution.Satisfiable numbers,
      Map<WordPiece, String> given) {
    CandidateModel model = new CandidateModel(system, tools, numbers, given);
    model.spellNumbers();
    model.addExamples();
    return model;
  }

  /** Short spellings come first, since they leave the least choice and none is taken back. */
  private void spellNumbers() {
    List<Map.Entry<Term.Variable, List<WordPiece>>> spellings =
        new ArrayList<>(system.spellings.entrySet());
    spellings.sort(Comparator.comparingInt(spelling -> spelling.getValue().size()));
    for (Map.Entry<Term.Variable, List<WordPiece>> spelling : spellings) {
      if (!match(spelling.getValue(), numbers.valueOf(spelling.getKey()).spelled())
          && misfit == null) {
        misfit = spelling.getValue();
      }
    }
  }

  private void addExamples() {
    int variant = 0;
    for (WordPiece variable : system.variables()) {
      if (!values.containsKey(variable)) {
        values.put(variable, tools.example(system, variable, variant));
        variant += system.equations.isEmpty() ? 0 : 1;
      }
    }
  }

  /** Gives the variables of a word values with which it spells a text, if it finds any. */
  private boolean match(List<WordPiece> word, String text) {
    tools.budget().spend(1);
    if (word.isEmpty()) {
      return text.isEmpty();
    }
    WordPiece head = word.get(0);
    if (head.isConstant() || values.containsKey(head.bare())) {
      String known = WordPiece.spell(List.of(head), this::valueOf);
      return text.startsWith(known) && match(WordPiece.rest(word), text.substring(known.length()));
    }
    for (int length = text.length(); length >= 0; length--) {
      String value = text.substring(0, length);
      if (head.isString()
          ? system.languageOf(head).has(value, tools.budget())
          : length == 1 && system.classOf(head).contains(value.charAt(0))) {
        values.put(head.bare(), value);
        if (match(word, text)) {
          return true;
        }
        values.remove(head.bare());
      }
    }
    return false;
  }

  String valueOf(WordPiece variable) {
    return Objects.requireNonNull(values.get(variable));
  }

  Solution.Satisfiable numbers() {
    return numbers;
  }

  Optional<List<WordPiece>> misfit() {
    return Optional.ofNullable(misfit);
  }

  /** The values of the variables that the problem started with. */
  Map<WordPiece, String> original() {
    return system.original(values);
  }
}
