package org.atx.core.internal.solve.words;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.atx.core.term.CodePointSet;

/**
 * Tells two words apart by their lengths, or by how often a letter occurs in them (their Parikh
 * images). So {@code x a = b x} fails, as the left has one a more. It takes one pass for each
 * letter.
 */
final class Counting {
  private final WordSystem system;
  private final WordTools tools;

  /** How much more often each piece stands on the left than on the right. */
  private final Map<WordPiece, Integer> surplus = new LinkedHashMap<>();

  private Counting(WordEquation equation, WordSystem system, WordTools tools) {
    this.system = system;
    this.tools = tools;
    equation.left().forEach(piece -> surplus.merge(piece, 1, Integer::sum));
    equation.right().forEach(piece -> surplus.merge(piece, -1, Integer::sum));
    surplus.values().removeIf(count -> count == 0);
  }

  /** Whether the sides differ whatever the values. False says nothing. */
  static boolean separates(WordEquation equation, WordSystem system, WordTools tools) {
    Counting counting = new Counting(equation, system, tools);
    return counting.lengthsDiffer()
        || counting.surplus.keySet().stream()
            .filter(WordPiece::isConstant)
            .anyMatch(counting::countsDiffer);
  }

  private boolean lengthsDiffer() {
    long known = 0;
    List<Integer> factors = new ArrayList<>();
    for (Map.Entry<WordPiece, Integer> entry : surplus.entrySet()) {
      known += (long) entry.getValue() * tools.leastLength(system, entry.getKey());
      if (!hasOneLength(entry.getKey())) {
        factors.add(entry.getValue());
      }
    }
    return !canCancel(known, factors);
  }

  private boolean hasOneLength(WordPiece piece) {
    if (!piece.isNumberOfLetter()) {
      return piece.isSingle();
    }
    CodePointSet set = system.classOf(piece);
    return piece.lengthFor(set.first()) == piece.lengthFor(set.end(set.rangeCount() - 1));
  }

  private boolean countsDiffer(WordPiece letter) {
    List<Integer> factors = new ArrayList<>();
    surplus.forEach(
        (piece, count) -> {
          if (!piece.isConstant()
              && (!piece.isSingle() || system.classOf(piece).contains(letter.id()))) {
            factors.add(count);
          }
        });
    return !canCancel(surplus.getOrDefault(letter, 0), factors);
  }

  /** Whether adding multiples of the factors, none of them negative, might give zero. */
  private static boolean canCancel(long known, List<Integer> factors) {
    return known == 0
        || (factors.stream().anyMatch(factor -> factor * known < 0)
            && known % factors.stream().reduce(0, Counting::gcd) == 0);
  }

  private static int gcd(int one, int other) {
    return other == 0 ? Math.abs(one) : gcd(other, one % other);
  }
}
