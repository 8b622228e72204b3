package org.atx.dsl.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.Token;
import org.antlr.runtime.TokenSource;
import org.atx.dsl.parser.antlr.internal.InternalAtxLexer;

/**
 * Turns the words that are keywords only in one place into names everywhere else, so that they are
 * not reserved: {@code longest} before {@code state}, and {@code total} and {@code avoids} in an
 * assertion. Likewise, the name of a unit is one only right behind a number, and joins its token.
 */
public final class ContextualKeywords implements TokenSource {
  public static final Set<String> WORDS = Set.of("longest", "total", "avoids");

  private static final Set<String> UNITS = Set.of("ms", "s", "m", "h", "d");
  private static final Set<String> IN_HEAD_OF_STATE =
      Set.of("state", "accepting", "ordered", "trap", "bottom");
  private static final Set<Integer> HIDDEN =
      Set.of(
          InternalAtxLexer.RULE_WS,
          InternalAtxLexer.RULE_ML_COMMENT,
          InternalAtxLexer.RULE_SL_COMMENT);

  private final TokenSource lexer;
  private final Deque<Token> ahead = new ArrayDeque<>();
  private String previous = "";

  /** How many brackets of an assertion's subject are open; negative outside of one. */
  private int depth = -1;

  ContextualKeywords(TokenSource lexer) {
    this.lexer = lexer;
  }

  @Override
  public Token nextToken() {
    Token token = ahead.isEmpty() ? lexer.nextToken() : ahead.remove();
    if (token.getType() == Token.EOF || HIDDEN.contains(token.getType())) {
      return token;
    }
    if (token.getType() == InternalAtxLexer.RULE_NUMBER) {
      joinUnit((CommonToken) token);
    }
    String text = token.getText();
    if (WORDS.contains(text) && !isKeyword(text)) {
      token.setType(InternalAtxLexer.RULE_ID);
    }
    if (text.equals("assert")) {
      depth = 0;
    } else if (depth >= 0 && (text.endsWith("(") || text.equals(")"))) {
      depth += text.equals(")") ? -1 : 1;
    } else if (depth == 0 && !previous.equals("assert")) {
      depth = -1;
    }
    previous = text;
    return token;
  }

  private void joinUnit(CommonToken number) {
    peek();
    if (!UNITS.contains(String.valueOf(ahead.element().getText()))) {
      return;
    }
    CommonToken unit = (CommonToken) ahead.remove();
    if ("(".equals(peek().getText())) {
      // A name before a bracket is applied.
      ahead.addFirst(unit);
    } else {
      number.setText(number.getText() + unit.getText());
      number.setStopIndex(unit.getStopIndex());
    }
  }

  private boolean isKeyword(String word) {
    return switch (word) {
      case "longest" ->
          !previous.equals("->") && IN_HEAD_OF_STATE.contains(String.valueOf(peek().getText()));
      case "total" -> previous.equals("assert") && startsSubject(peek());
      default -> depth == 0 && !Set.of("assert", "deterministic").contains(previous);
    };
  }

  private static boolean startsSubject(Token token) {
    return token.getType() == InternalAtxLexer.RULE_ID
        || Set.of("then", "longest", "total").contains(String.valueOf(token.getText()));
  }

  /** The next token that the parser will see. */
  private Token peek() {
    for (Token token : ahead) {
      if (!HIDDEN.contains(token.getType())) {
        return token;
      }
    }
    do {
      ahead.add(lexer.nextToken());
    } while (HIDDEN.contains(ahead.getLast().getType()));
    return ahead.getLast();
  }

  @Override
  public String getSourceName() {
    return lexer.getSourceName();
  }
}
