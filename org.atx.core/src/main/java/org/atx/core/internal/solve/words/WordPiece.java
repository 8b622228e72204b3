package org.atx.core.internal.solve.words;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.atx.core.term.Builtin;
import org.jspecify.annotations.Nullable;

/**
 * A part of a word: one known code point, or an unknown letter or string.
 *
 * @param id the code point of a constant, or the number of a variable
 * @param calls the built-in words that are applied to a variable, innermost first
 */
record WordPiece(Kind kind, int id, List<Builtin> calls) {
  enum Kind {
    CONSTANT,
    LETTER,
    STRING
  }

  static WordPiece constant(int codePoint) {
    return new WordPiece(Kind.CONSTANT, codePoint, List.of());
  }

  static List<WordPiece> constants(String text) {
    return text.codePoints().mapToObj(WordPiece::constant).toList();
  }

  /** The text of a word, given that of its variables. */
  static String spell(List<WordPiece> word, Function<WordPiece, String> values) {
    StringBuilder text = new StringBuilder();
    for (WordPiece piece : word) {
      String part = piece.isConstant() ? Character.toString(piece.id) : values.apply(piece.bare());
      for (Builtin call : piece.calls) {
        part = call.apply(part);
      }
      text.append(part);
    }
    return text.toString();
  }

  /** The text of a word, if it has no variable. */
  static Optional<String> text(List<WordPiece> word) {
    return word.stream().allMatch(WordPiece::isConstant)
        ? Optional.of(spell(word, variable -> ""))
        : Optional.empty();
  }

  /** The word with another in place of a variable. */
  static List<WordPiece> replace(List<WordPiece> word, WordPiece variable, List<WordPiece> value) {
    List<WordPiece> replaced = new ArrayList<>();
    for (WordPiece piece : word) {
      if (piece.isOf(variable)) {
        value.forEach(part -> replaced.addAll(part.through(piece.calls)));
      } else {
        replaced.add(piece);
      }
    }
    return replaced;
  }

  static List<WordPiece> rest(List<WordPiece> word) {
    return word.subList(1, word.size());
  }

  boolean isConstant() {
    return kind == Kind.CONSTANT;
  }

  boolean isString() {
    return kind == Kind.STRING;
  }

  boolean isCall() {
    return !calls.isEmpty();
  }

  /** Whether it is just one code point, known or not. */
  boolean isSingle() {
    return !isString() && !isCall();
  }

  /** Whether it is {@code hex} of a letter, and so is the longer the greater that letter is. */
  boolean isNumberOfLetter() {
    return !isString() && isCall() && calls.get(0) instanceof Builtin.Hex;
  }

  /** The length of a call on a letter, for one value of that. */
  int lengthFor(int codePoint) {
    return constant(codePoint).through(calls).size();
  }

  /** Whether it is the variable, or a call on it. */
  boolean isOf(WordPiece variable) {
    return kind == variable.kind && id == variable.id;
  }

  /** The variable without the calls. */
  WordPiece bare() {
    return isCall() ? new WordPiece(kind, id, List.of()) : this;
  }

  /** What further calls make of it. */
  List<WordPiece> through(List<Builtin> outer) {
    if (outer.isEmpty()) {
      return List.of(this);
    }
    WordPiece image =
        new WordPiece(kind, id, Stream.concat(calls.stream(), outer.stream()).toList());
    return isConstant() ? constants(spell(List.of(image), variable -> "")) : List.of(image);
  }

  // Systems are looked up at each step, and the methods that records get are slow at first.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WordPiece that && isOf(that) && calls.equals(that.calls);
  }

  @Override
  public int hashCode() {
    return 31 * id + calls.size() + (isConstant() ? 0 : 7);
  }
}
