package org.atx.dsl.syntax;

import java.util.Set;

/**
 * A token of the source.
 *
 * @param kind a keyword in single quotes, or the name of a terminal rule
 */
public record Lexeme(String kind, String text, int start) {
  public static final String NAME = "ID";
  static final String END = "END";
  static final String INVALID = "INVALID";
  static final String TOO_DEEP = "TOO_DEEP";

  private static final Set<String> HIDDEN = Set.of("WS", "ML_COMMENT", "SL_COMMENT");

  boolean isHidden() {
    return HIDDEN.contains(kind);
  }

  /** Whether this is a keyword that could be a name. */
  public boolean isReservedWord() {
    return kind.startsWith("'") && Character.isLetter(text.charAt(0));
  }

  public int end() {
    return start + text.length();
  }
}
