package org.atx.core.c;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A token of C, or a hole such as {@code $x}, at an offset of its text. */
public record Token(String text, int start) {
  private static final Pattern NEXT =
      Pattern.compile(
          "(?:u8|[uUL])?+(?:\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)++')"
              + "|\\.?[0-9](?:[eEpP][-+]|[\\w.])*+|[\\p{L}_$][\\p{L}\\w$]*+"
              + "|\\.\\.\\.|<<=|>>=|->|\\+\\+|--|<<|>>|&&|\\|\\||[-+*/%&|^<>=!]=|[-+*/%&|^<>=!~?:;,.(){}\\[\\]]");

  /**
   * The tokens of a text.
   *
   * @throws CSyntaxException at what is no token
   */
  public static List<Token> split(String text) {
    List<Token> tokens = new ArrayList<>();
    Matcher matcher = NEXT.matcher(text);
    int at = 0;
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else if (text.startsWith("//", at) || text.startsWith("/*", at)) {
        throw new CSyntaxException("a comment stands outside the backticks", at, at + 2);
      } else if (matcher.region(at, text.length()).lookingAt()) {
        tokens.add(new Token(matcher.group(), at));
        at = matcher.end();
      } else if (text.charAt(at) == '"' || text.charAt(at) == '\'') {
        throw new CSyntaxException("this literal is not closed", at, text.length());
      } else {
        throw new CSyntaxException(
            "this character has no meaning in C", at, text.offsetByCodePoints(at, 1));
      }
    }
    return tokens;
  }

  /** The offset after its last character. */
  public int end() {
    return start + text.length();
  }

  /** Whether it is {@code $name} or {@code $_}. */
  public boolean isHole() {
    return text.startsWith("$");
  }

  /** Whether it is a name, a keyword or a hole. */
  public boolean isName() {
    return !text.isEmpty() && !isQuoted() && Character.isJavaIdentifierStart(text.codePointAt(0));
  }

  boolean isQuoted() {
    return text.endsWith("\"") || text.endsWith("'");
  }

  boolean isOperand() {
    return isName() || isQuoted() || text.matches("\\.?[0-9].*");
  }

  CSyntaxException fault(String message) {
    return new CSyntaxException(message, start, end());
  }
}
