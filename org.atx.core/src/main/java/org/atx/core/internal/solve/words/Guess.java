package org.atx.core.internal.solve.words;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.atx.core.internal.solve.Conditions;
import org.atx.core.internal.solve.Solution;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.jspecify.annotations.Nullable;

/** Values for the variables of a system, and for its numbers, which may well be a solution. */
final class Guess {
  private final WordTools tools;
  private final WordSystem system;
  private final Map<Piece, String> values;
  private final Map<Term.Variable, Value> numbers;

  /** The first spelling that the values do not fit. */
  private @Nullable List<Piece> misfit;

  private Guess(
      WordSystem system, WordTools tools, Solution.Satisfiable numbers, Map<Piece, String> given) {
    this.tools = tools;
    this.system = system;
    this.values = new HashMap<>(given);
    this.numbers = new LinkedHashMap<>(numbers.model());
  }

  /**
   * Starts from numbers that satisfy the arithmetic, and from some given values. If those numbers
   * cannot be spelled as the system wants, it sees whether the simplest spellings will do.
   */
  static Guess of(
      WordSystem system, WordTools tools, Solution.Satisfiable numbers, Map<Piece, String> given) {
    Guess fromNumbers = new Guess(system, tools, numbers, given);
    fromNumbers.spellNumbers(numbers);
    fromNumbers.addExamples();
    if (fromNumbers.misfit == null) {
      return fromNumbers;
    }
    Guess fromWords = new Guess(system, tools, numbers, given);
    fromWords.addExamples();
    return fromWords.readNumbers() ? fromWords : fromNumbers;
  }

  /** Short spellings come first, since they leave the least choice and none is taken back. */
  private void spellNumbers(Solution.Satisfiable wanted) {
    List<Map.Entry<Term.Variable, List<Piece>>> spellings =
        new ArrayList<>(system.spellings.entrySet());
    spellings.sort(Comparator.comparingInt(spelling -> spelling.getValue().size()));
    for (Map.Entry<Term.Variable, List<Piece>> spelling : spellings) {
      if (!match(spelling.getValue(), wanted.valueOf(spelling.getKey()).spelled())
          && misfit == null) {
        misfit = spelling.getValue();
      }
    }
  }

  private void addExamples() {
    int variant = 0;
    for (Piece variable : system.variables()) {
      if (!values.containsKey(variable)) {
        values.put(variable, tools.example(system, variable, variant));
        variant += system.equations.isEmpty() ? 0 : 1;
      }
    }
  }

  /** Takes the numbers that the values spell; false if the arithmetic does not allow them. */
  private boolean readNumbers() {
    for (Map.Entry<Term.Variable, List<Piece>> spelling : system.spellings.entrySet()) {
      Value number =
          Numerals.constant(new BigDecimal(Piece.spell(spelling.getValue(), this::valueOf)));
      if (spelling.getKey().type() == Type.DECIMAL) {
        number = Value.of(new BigDecimal(number.spelled()));
      } else if (number.type() != Type.INT) {
        return false;
      }
      numbers.put(spelling.getKey(), number);
    }
    tools.budget().spend(system.arithmetic.size());
    return Conditions.holds(Terms.all(system.arithmetic), numbers);
  }

  /** Gives the variables of a word values with which it spells a text, if it finds any. */
  private boolean match(List<Piece> word, String text) {
    tools.budget().spend(1);
    if (word.isEmpty()) {
      return text.isEmpty();
    }
    Piece head = word.get(0);
    if (head.isConstant() || values.containsKey(head.bare())) {
      String known = Piece.spell(List.of(head), this::valueOf);
      return text.startsWith(known) && match(Piece.rest(word), text.substring(known.length()));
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

  String valueOf(Piece variable) {
    return Objects.requireNonNull(values.get(variable));
  }

  Solution.Satisfiable numbers() {
    return new Solution.Satisfiable(numbers);
  }

  Optional<List<Piece>> misfit() {
    return Optional.ofNullable(misfit);
  }

  /** The values of the variables that the problem started with. */
  Map<Piece, String> original() {
    return system.original(values);
  }
}
