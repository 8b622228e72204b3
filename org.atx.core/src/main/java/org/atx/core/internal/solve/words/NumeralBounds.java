package org.atx.core.internal.solve.words;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** Says in arithmetic what the spellings of a system plainly imply about its numbers. */
final class NumeralBounds {
  private NumeralBounds() {}

  /** Trades each spelling that is constant, or is another's too, for an equality. */
  static void settle(WordSystem system) {
    Map<List<WordPiece>, Term.Variable> spelled = new HashMap<>();
    new LinkedHashMap<>(system.spellings)
        .forEach(
            (number, word) -> {
              Optional<Term> twin = Optional.ofNullable(spelled.putIfAbsent(word, number));
              WordPiece.text(word)
                  .<Term>map(text -> Numerals.constant(new BigDecimal(text)))
                  .or(() -> twin)
                  .ifPresent(
                      value -> system.assume(Terms.equal(number, value)).spellings.remove(number));
            });
  }

  /**
   * The system's conditions on numbers, and bounds from how their spellings start and their
   * lengths.
   */
  static List<Term> conditions(WordSystem system, WordTools tools) {
    return conditions(system, tools, Map.of());
  }

  /** The same, where some variables are at least so long. */
  static List<Term> conditions(
      WordSystem system, WordTools tools, Map<WordPiece, Integer> lengths) {
    List<Term> conditions = new ArrayList<>(system.arithmetic);
    system.spellings.forEach(
        (number, word) -> {
          int length =
              word.stream()
                  .mapToInt(
                      piece ->
                          Math.max(
                              lengths.getOrDefault(piece, 0), tools.leastLength(system, piece)))
                  .sum();
          conditions.add(bounds(number, tools.starts(system, word), Math.max(1, length)));
        });
    return conditions;
  }

  private static Term bounds(Term.Variable number, CodePointSet starts, int leastLength) {
    boolean minus = starts.contains(Numerals.MINUS.id());
    if (number.type() == Type.DECIMAL) {
      return !minus
          ? Numerals.sign(number, Term.Relation.AT_LEAST)
          : starts.size() == 1 ? Numerals.sign(number, Term.Relation.LESS) : Value.TRUE;
    }
    boolean zero = starts.contains('0') && leastLength == 1;
    boolean plus = !starts.intersect(CodePointSet.range('1', '9')).isEmpty();
    if (minus && zero && plus) {
      return Value.TRUE;
    }
    List<Term> cases = new ArrayList<>();
    if (plus) {
      cases.add(
          Terms.compare(
              number,
              Term.Relation.AT_LEAST,
              zero ? Value.of(0) : Numerals.power(leastLength - 1)));
    } else if (zero) {
      cases.add(Numerals.sign(number, Term.Relation.EQUAL));
    }
    if (minus) {
      BigDecimal most = BigDecimal.ONE.movePointRight(Math.max(0, leastLength - 2)).negate();
      cases.add(Terms.compare(number, Term.Relation.AT_MOST, Numerals.constant(most)));
    }
    return Terms.some(cases);
  }
}
