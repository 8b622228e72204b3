package org.atx.dsl.generator;

import java.util.ArrayList;
import java.util.List;

/**
 * Splits Java source into words, literals, comments and single other characters, which joined give
 * the source again. So a word is never mistaken for one inside a string or a comment.
 */
final class JavaLexer {
  private static final String TEXT_BLOCK = "\"\"\"";

  private JavaLexer() {}

  static List<String> tokens(String source) {
    List<String> tokens = new ArrayList<>();
    int start = 0;
    while (start < source.length()) {
      int end = endOfToken(source, start);
      tokens.add(source.substring(start, end));
      start = end;
    }
    return tokens;
  }

  private static int endOfToken(String source, int start) {
    char first = source.charAt(start);
    if (source.startsWith("//", start)) {
      return after(source, "\n", start, false);
    } else if (source.startsWith("/*", start)) {
      return after(source, "*/", start + 2, false);
    } else if (first == '"' || first == '\'') {
      String quote = source.startsWith(TEXT_BLOCK, start) ? TEXT_BLOCK : String.valueOf(first);
      return after(source, quote, start + quote.length(), true);
    }
    int end = start + 1;
    if (first == Names.OWN || Character.isJavaIdentifierPart(first)) {
      while (end < source.length() && Character.isJavaIdentifierPart(source.charAt(end))) {
        end++;
      }
    }
    return end;
  }

  /** The offset after the next closing mark. */
  private static int after(String source, String mark, int from, boolean escapes) {
    int at = from;
    while (at < source.length() && !source.startsWith(mark, at)) {
      at += escapes && source.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(source.length(), at + mark.length());
  }
}
