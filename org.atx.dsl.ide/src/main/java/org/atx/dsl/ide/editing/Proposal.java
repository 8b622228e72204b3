package org.atx.dsl.ide.editing;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Something that may be typed next.
 *
 * @param start where the text begins that the proposal replaces; it ends at the cursor
 * @param snippet what is inserted, in TextMate's notation: {@code ${1:name}} is a place to fill in,
 *     {@code $0} the last stop, and a backslash escapes
 */
public record Proposal(
    String label, Kind kind, String detail, String documentation, int start, String snippet) {
  private static final Pattern MARK =
      Pattern.compile("\\\\(.)|\\$\\{\\d:((?:\\\\.|[^}])*)}|\\$\\d");

  /** What is proposed, from the most to the least likely. */
  public enum Kind {
    PARAMETER,
    FIELD,
    STATE,
    CONCERN,
    EVENT,
    WORD,
    TRANSDUCER,
    TYPE,
    CODE,
    FILE,
    KEYWORD,
    BUILTIN,
    SNIPPET
  }

  /** A text as a snippet that has nothing to fill in. */
  static String literal(String text) {
    return text.replaceAll("[\\\\$}]", "\\\\$0");
  }

  /** What is inserted by an editor that knows no snippets. */
  public String plainText() {
    return MARK.matcher(snippet)
        .replaceAll(
            mark ->
                Matcher.quoteReplacement(
                    mark.group(1) != null
                        ? mark.group(1)
                        : Objects.toString(mark.group(2), "").replaceAll("\\\\(.)", "$1")));
  }
}
