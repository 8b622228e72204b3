package org.atx.core.internal.solve.words;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.atx.core.internal.util.Lists;

/** Two words that must be equal, or must differ. */
record WordEquation(List<WordPiece> left, List<WordPiece> right, boolean equal) {
  int size() {
    return left.size() + right.size();
  }

  Stream<WordPiece> pieces() {
    return Stream.concat(left.stream(), right.stream());
  }

  WordEquation mirrored() {
    return new WordEquation(/* left= */ right, /* right= */ left, equal);
  }

  WordEquation replace(WordPiece variable, List<WordPiece> value) {
    return new WordEquation(
        WordPiece.replace(left, variable, value), WordPiece.replace(right, variable, value), equal);
  }

  /** Without so many pieces at the start of each side. */
  WordEquation after(int onLeft, int onRight) {
    return new WordEquation(
        left.subList(onLeft, left.size()), right.subList(onRight, right.size()), equal);
  }

  /** Without what both sides start and end with. */
  WordEquation cancelled() {
    int start = Lists.commonPrefix(left, right);
    int end =
        Math.min(Lists.commonSuffix(left, right), Math.min(left.size(), right.size()) - start);
    return start + end == 0
        ? this
        : new WordEquation(
            left.subList(start, left.size() - end),
            right.subList(start, right.size() - end),
            equal);
  }

  /** Whether each side is one code point. */
  boolean isOfLetters() {
    return left.size() == 1 && right.size() == 1 && pieces().allMatch(WordPiece::isSingle);
  }

  boolean holds(Function<WordPiece, String> values) {
    return WordPiece.spell(left, values).equals(WordPiece.spell(right, values)) == equal;
  }
}
