package org.atx.core.internal.solve.words;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/**
 * Compares the numerals that both sides of an equation start with by their values, which takes far
 * fewer cases than to go digit by digit. It needs to see where each numeral ends, unless the
 * arithmetic leaves no choice. So {@code "${m}," == "${n},"} is {@code m == n}. Each integer that
 * follows another in one numeral makes up to 19 cases, one for each length.
 */
final class NumeralSplitting {
  private static final CodePointSet DIGITS_AND_POINT = Numerals.DIGITS.union(CodePointSet.of('.'));

  /** The value of a numeral, in a case that fixes the lengths of its parts. */
  private record Valued(WordSystem system, Term value) {}

  private final WordTools tools;
  private final WordSystem system;

  /** The strings that spell a whole number. */
  private final Map<WordPiece, Term.Variable> wholes = new HashMap<>();

  /** The strings that spell a positive integer, with its value. */
  private final Map<WordPiece, Term> positives = new HashMap<>();

  NumeralSplitting(WordSystem system, WordTools tools) {
    this.tools = tools;
    this.system = system;
    system.spellings.forEach(this::note);
  }

  private void note(Term.Variable number, List<WordPiece> word) {
    WordPiece last = word.get(word.size() - 1);
    if (!last.isString() || last.isCall()) {
      return;
    }
    boolean integer = number.type() == Type.INT;
    if (word.size() == 1) {
      wholes.put(last, number);
      if (integer && system.languageOf(last).constraints().contains(positive())) {
        positives.put(last, number);
      }
    } else if (integer && word.equals(List.of(Numerals.MINUS, last))) {
      positives.put(last, Numerals.negated(number));
    }
  }

  private RegularConstraint positive() {
    return tools.constraint(Numerals.POSITIVE, true);
  }

  /** The cases; nothing if the sides do not start with numerals. */
  Optional<List<WordSystem>> split(WordEquation equation) {
    Term.Variable one = wholes.get(equation.left().get(0));
    Term.Variable other = wholes.get(equation.right().get(0));
    if (one != null && other != null) {
      boolean integers = isInteger(one) && isInteger(other);
      if (endsNumerals(equation.after(1, 1), integers ? Numerals.DIGITS : DIGITS_AND_POINT)) {
        return Optional.of(byEquality(equation, one, other));
      }
    }
    List<WordPiece> left = numeral(equation.left());
    List<WordPiece> right = numeral(equation.right());
    WordEquation rest = equation.after(left.size(), right.size());
    Optional<List<WordSystem>> implied = implied(equation).or(() -> implied(equation.mirrored()));
    if (implied.isPresent() || !endsNumerals(rest, Numerals.DIGITS)) {
      return implied;
    }
    for (WordPiece piece : Stream.concat(left.stream(), right.stream()).toList()) {
      if (piece.isString() && !positives.containsKey(piece)) {
        return Optional.of(bySign(piece));
      }
    }
    return isPositive(left) && isPositive(right)
        ? Optional.of(byValue(equation, left, right))
        : Optional.empty();
  }

  /**
   * The one case in which the right side's first number is spelled as the left side's first number
   * and some of the digits after it, if the arithmetic allows nothing else.
   */
  private Optional<List<WordSystem>> implied(WordEquation equation) {
    List<WordPiece> left = equation.left();
    WordPiece right = equation.right().get(0);
    Term start = number(left.get(0)).orElse(null);
    Term whole = number(right).orElse(null);
    if (start == null || whole == null) {
      return Optional.empty();
    }
    for (int length = 1; ; length++) {
      String digits = WordPiece.text(left.subList(1, length)).orElseThrow();
      List<Term> conditions = NumeralBounds.conditions(system, tools);
      conditions.add(Terms.not(Numerals.continues(start, digits, whole)));
      if (tools.numbers().apply(conditions) instanceof Solution.Unsatisfiable) {
        return Optional.of(List.of(system.copy().replace(right, left.subList(0, length))));
      } else if (length == left.size() || !isDigit(left.get(length)) || !isInteger(start)) {
        return Optional.empty();
      }
    }
  }

  private boolean endsNumerals(WordEquation rest, CodePointSet continuations) {
    return Stream.of(rest.left(), rest.right())
        .allMatch(word -> tools.starts(system, word).intersect(continuations).isEmpty());
  }

  /** The digits and integers that a word starts with. */
  private List<WordPiece> numeral(List<WordPiece> word) {
    return word.stream()
        .takeWhile(
            piece ->
                isDigit(piece) || number(piece).filter(NumeralSplitting::isInteger).isPresent())
        .toList();
  }

  /** The number that a piece spells. */
  private Optional<Term> number(WordPiece piece) {
    return Optional.ofNullable(positives.getOrDefault(piece, wholes.get(piece)));
  }

  private static boolean isDigit(WordPiece piece) {
    return piece.isConstant() && Numerals.DIGITS.contains(piece.id());
  }

  private static boolean isInteger(Term number) {
    return !(number instanceof Term.Variable variable && variable.type() == Type.DECIMAL);
  }

  private static boolean isPositive(List<WordPiece> numeral) {
    return !numeral.isEmpty() && !numeral.get(0).equals(WordPiece.constant('0'));
  }

  private List<WordSystem> byEquality(WordEquation equation, Term one, Term other) {
    WordSystem same = system.copy().replace(equation.left().get(0), equation.right().subList(0, 1));
    Term apart = Terms.compare(one, Term.Relation.NOT_EQUAL, other);
    return equation.equal()
        ? List.of(same)
        : List.of(system.copy().without(equation).assume(apart), same);
  }

  private List<WordSystem> bySign(WordPiece string) {
    return List.of(
        system.copy().require(string, positive()),
        system.copy().replace(string, WordPiece.constants("0")),
        system.copy().replace(string, List.of(Numerals.MINUS, string)));
  }

  private List<WordSystem> byValue(
      WordEquation equation, List<WordPiece> left, List<WordPiece> right) {
    WordEquation rest = equation.after(left.size(), right.size());
    List<WordSystem> cases = new ArrayList<>();
    for (Valued one : values(system.copy().without(equation), left)) {
      for (Valued other : values(one.system, right)) {
        Term same = Terms.equal(one.value, other.value);
        if (!equation.equal()) {
          cases.add(other.system.copy().assume(ConditionAlgebra.negate(same)));
        }
        cases.add(other.system.copy().assume(same).with(rest));
      }
    }
    return cases;
  }

  private List<Valued> values(WordSystem given, List<WordPiece> numeral) {
    List<Valued> values = List.of(new Valued(given, valueOf(numeral.get(0))));
    for (WordPiece piece : WordPiece.rest(numeral)) {
      values = values.stream().flatMap(before -> append(before, piece).stream()).toList();
    }
    return values;
  }

  private List<Valued> append(Valued before, WordPiece piece) {
    Term value = valueOf(piece);
    if (piece.isConstant()) {
      return List.of(new Valued(before.system, Numerals.appended(before.value, value, 1)));
    }
    List<Valued> values = new ArrayList<>();
    for (int length = 1; length < Numerals.LONGEST_INT; length++) {
      WordSystem next = before.system.copy().assume(hasLength(value, length));
      if (!(tools.numbers().apply(next.arithmetic) instanceof Solution.Unsatisfiable)) {
        values.add(new Valued(next, Numerals.appended(before.value, value, length)));
      }
    }
    return values;
  }

  /** Bounds the variable itself, since such bounds are the quickest to refute. */
  private static Term hasLength(Term positive, int length) {
    BigDecimal least = BigDecimal.ONE.movePointRight(length - 1);
    BigDecimal most = least.movePointRight(1).subtract(BigDecimal.ONE);
    return positive instanceof Term.Arithmetic negation
        ? Numerals.between(negation.right(), most.negate(), least.negate())
        : Numerals.between(positive, least, most);
  }

  private Term valueOf(WordPiece piece) {
    return piece.isConstant()
        ? Value.of(piece.id() - '0')
        : Objects.requireNonNull(positives.get(piece));
  }
}
