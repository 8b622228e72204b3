package org.atx.core.internal.solve.words;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Two words that must be equal, or must differ. */
record Equation(List<Piece> left, List<Piece> right, boolean equal) {
  int size() {
    return left.size() + right.size();
  }

  Stream<Piece> pieces() {
    return Stream.concat(left.stream(), right.stream());
  }

  Equation mirrored() {
    return new Equation(/* left= */ right, /* right= */ left, equal);
  }

  Equation replace(Piece variable, List<Piece> value) {
    return new Equation(
        Piece.replace(left, variable, value), Piece.replace(right, variable, value), equal);
  }

  /** Without so many pieces at the start of each side. */
  Equation after(int onLeft, int onRight) {
    return new Equation(
        left.subList(onLeft, left.size()), right.subList(onRight, right.size()), equal);
  }

  /** Without what both sides start and end with. */
  Equation cancelled() {
    int shorter = Math.min(left.size(), right.size());
    int start = 0;
    while (start < shorter && left.get(start).equals(right.get(start))) {
      start++;
    }
    int end = 0;
    while (start + end < shorter
        && left.get(left.size() - 1 - end).equals(right.get(right.size() - 1 - end))) {
      end++;
    }
    return start + end == 0
        ? this
        : new Equation(
            left.subList(start, left.size() - end),
            right.subList(start, right.size() - end),
            equal);
  }

  /** Whether each side is one code point. */
  boolean isOfLetters() {
    return left.size() == 1 && right.size() == 1 && pieces().allMatch(Piece::isSingle);
  }

  boolean holds(Function<Piece, String> values) {
    return Piece.spell(left, values).equals(Piece.spell(right, values)) == equal;
  }
}
