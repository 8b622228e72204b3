package org.atx.dsl.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import org.antlr.runtime.CharStream;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.Token;
import org.antlr.runtime.TokenSource;

/**
 * Keeps the parser's recursion bounded: where the text nests too deeply, the rest of it becomes one
 * invalid token.
 */
final class NestingGuard implements TokenSource {
  private final TokenSource lexer;
  private final CharStream text;
  private final Deque<Integer> depthInsideBrackets = new ArrayDeque<>();
  private int prefixes;
  private boolean tripped;

  NestingGuard(TokenSource lexer, CharStream text) {
    this.lexer = lexer;
    this.text = text;
  }

  /** Whether the last token was the one that stands for the rest. */
  boolean tripped() {
    return tripped;
  }

  @Override
  public Token nextToken() {
    if (tripped) {
      return Token.EOF_TOKEN;
    }
    Token token = lexer.nextToken();
    if (token.getType() == Token.EOF || depthAfter(token.getText()) <= Limits.NESTING) {
      return token;
    }
    tripped = true;
    CommonToken rest = (CommonToken) token;
    rest.setType(Token.INVALID_TOKEN_TYPE);
    rest.setChannel(Token.HIDDEN_CHANNEL);
    rest.setStopIndex(text.size() - 1);
    // The token has kept its first text, and the source of a file is made of those of its tokens.
    rest.setText(text.substring(rest.getStartIndex(), rest.getStopIndex()));
    return rest;
  }

  private int depthAfter(String token) {
    switch (token) {
      case "not", "!", "-" -> prefixes++;
      case "(", "$(" -> {
        depthInsideBrackets.push(depth() + 1);
        prefixes = 0;
      }
      case ")" -> {
        depthInsideBrackets.poll();
        prefixes = 0;
      }
      default -> {
        if (!token.isBlank() && !token.startsWith("/") && !token.contains("\uFEFF")) {
          prefixes = 0;
        }
      }
    }
    return depth();
  }

  private int depth() {
    return prefixes + (depthInsideBrackets.isEmpty() ? 0 : depthInsideBrackets.getFirst());
  }

  @Override
  public String getSourceName() {
    return lexer.getSourceName();
  }
}
