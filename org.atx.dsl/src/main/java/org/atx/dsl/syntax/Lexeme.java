package org.atx.dsl.syntax;

import java.util.Set;

/**
 * A token of the source.
 *
 * @param kind a keyword in single quotes, or the name of a terminal rule
 */
public record Lexeme(String kind, String text, int start) {
  public static final String NAME = "ID";
  public static final String END = "END";
  static final String INVALID = "INVALID";
  static final String TOO_DEEP = "TOO_DEEP";

  private static final Set<String> HIDDEN = Set.of("WS", "ML_COMMENT", "SL_COMMENT");

  private static final Set<String> DECLARATION_STARTS =
      Set.of("import", "event", "word", "stuttering", "transducer", "test", "assert");

  /** Whether an import, a declaration or a claim can begin with this keyword. */
  public boolean mayStartDeclaration() {
    return DECLARATION_STARTS.contains(text);
  }

  boolean isHidden() {
    return HIDDEN.contains(kind);
  }

  /** Whether this is a keyword that could be a name. */
  boolean isReservedWord() {
    return kind.startsWith("'") && Character.isLetter(text.charAt(0));
  }

  public int end() {
    return start + text.length();
  }
}
