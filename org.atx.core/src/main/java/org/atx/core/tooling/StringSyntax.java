package org.atx.core.tooling;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a string in double quotes, as specs and event files write it. */
public final class StringSyntax {
  private static final Pattern NUMBERED =
      Pattern.compile(
          "\\\\(?:u\\{(\\p{XDigit}{1,6})}|u+(\\p{XDigit}{4})|([0-3][0-7]{2}|[0-7]{1,2}))");
  private static final Pattern HOLE = Pattern.compile("\\$\\{(\\w+)}");
  private static final String ESCAPES = "btnfrs\"'\\$";
  private static final String ESCAPED = "\b\t\n\f\r \"'\\$";

  /** A part of a string. */
  public sealed interface Piece {}

  /** Letters, with their escapes resolved. */
  public record Text(String letters) implements Piece {}

  /** A parameter's name in braces after a dollar sign, between these offsets of the source. */
  public record Hole(String name, int start, int end) implements Piece {}

  /** A fault between two offsets of the source. */
  public static final class MalformedException extends Exception {
    private static final long serialVersionUID = 1L;

    private final int start;
    private final int end;

    MalformedException(int start, int end, String message) {
      super(message);
      this.start = start;
      this.end = end;
    }

    public int start() {
      return start;
    }

    public int end() {
      return end;
    }
  }

  private final String source;
  private final StringBuilder letters = new StringBuilder();
  private int at = 1;

  private StringSyntax(String source) {
    this.source = source;
  }

  /** The value of a string, given with its quotes, in which a dollar sign is just a letter. */
  public static String plain(String source) throws MalformedException {
    StringSyntax reader = new StringSyntax(source);
    while (reader.at < source.length() - 1) {
      reader.letter();
    }
    return reader.letters.toString();
  }

  /** The pieces of a string, given with its quotes. */
  public static List<Piece> template(String source) throws MalformedException {
    StringSyntax reader = new StringSyntax(source);
    List<Piece> pieces = new ArrayList<>();
    while (reader.at < source.length() - 1) {
      if (source.startsWith("${", reader.at)) {
        reader.flush(pieces);
        pieces.add(reader.hole());
      } else {
        reader.letter();
      }
    }
    reader.flush(pieces);
    return pieces;
  }

  private void flush(List<Piece> pieces) {
    if (!letters.isEmpty()) {
      pieces.add(new Text(letters.toString()));
      letters.setLength(0);
    }
  }

  private Hole hole() throws MalformedException {
    Matcher hole = HOLE.matcher(source).region(at, source.length());
    if (!hole.lookingAt()) {
      throw new MalformedException(
          at, at + 2, "expected a parameter's name and } after ${; write \\$ for a dollar sign");
    }
    at = hole.end();
    return new Hole(hole.group(1), hole.start(), at);
  }

  private void letter() throws MalformedException {
    int start = at;
    int letter = next();
    if (isSurrogate(letter)
        && Character.isHighSurrogate((char) letter)
        && at < source.length() - 1) {
      int low = next();
      if (isSurrogate(low) && Character.isLowSurrogate((char) low)) {
        letter = Character.toCodePoint((char) letter, (char) low);
      }
    }
    if (isSurrogate(letter) || !Character.isValidCodePoint(letter)) {
      throw new MalformedException(
          start, at, "U+%04X is not a Unicode character".formatted(letter));
    }
    letters.appendCodePoint(letter);
  }

  private static boolean isSurrogate(int codePoint) {
    return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
  }

  private int next() throws MalformedException {
    if (source.charAt(at) != '\\') {
      return source.charAt(at++);
    }
    int escaped = source.codePointAt(at + 1);
    int simple = ESCAPES.indexOf(escaped);
    if (simple >= 0) {
      at += 2;
      return ESCAPED.charAt(simple);
    }
    Matcher number = NUMBERED.matcher(source).region(at, source.length());
    if (!number.lookingAt()) {
      throw new MalformedException(
          at,
          at + 1 + Character.charCount(escaped),
          escaped == 'u'
              ? "expected four hexadecimal digits, or up to six in braces, after \\u"
              : "there is no such escape; write \\\\ for a backslash, or \\u{1B} for a letter by its number");
    }
    at = number.end();
    return number.group(3) != null
        ? Integer.parseInt(number.group(3), 8)
        : Integer.parseInt(number.group(number.group(1) != null ? 1 : 2), 16);
  }
}
