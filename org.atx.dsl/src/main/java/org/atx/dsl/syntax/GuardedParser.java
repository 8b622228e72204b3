package org.atx.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.antlr.runtime.ANTLRStringStream;
import org.antlr.runtime.CharStream;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.Token;
import org.antlr.runtime.TokenSource;
import org.atx.dsl.parser.antlr.AtxParser;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.util.ReplaceRegion;

/** The generated parser, behind a {@link NestingGuard}. */
public class GuardedParser extends AtxParser {
  @Override
  protected TokenSource createLexer(CharStream text) {
    return guardedLexer(text);
  }

  private NestingGuard guardedLexer(CharStream text) {
    return new NestingGuard(new ContextualKeywords(super.createLexer(text)), text);
  }

  /** Parses all of the text again, since the guard cannot judge a part. */
  @Override
  protected IParseResult doReparse(IParseResult previous, ReplaceRegion edit) {
    StringBuilder text = new StringBuilder(previous.getRootNode().getText());
    edit.applyTo(text);
    return doParse(text);
  }

  /** The tokens that the parser sees in a text. The last is {@link Lexeme#END}. */
  List<Lexeme> lex(String text) {
    Map<Integer, String> kinds = getTokenDefProvider().getTokenDefMap();
    NestingGuard lexer = guardedLexer(new ANTLRStringStream(text));
    List<Lexeme> lexemes = new ArrayList<>();
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      String kind =
          lexer.tripped() ? Lexeme.TOO_DEEP : kinds.getOrDefault(token.getType(), Lexeme.INVALID);
      Lexeme lexeme =
          new Lexeme(
              kind.replace("RULE_", ""), token.getText(), ((CommonToken) token).getStartIndex());
      if (!lexeme.isHidden()) {
        lexemes.add(lexeme);
      }
    }
    lexemes.add(new Lexeme(Lexeme.END, "", text.stripTrailing().length()));
    return lexemes;
  }
}
