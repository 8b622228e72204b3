package org.atx.dsl.syntax;

import java.util.List;
import org.eclipse.xtext.IGrammarAccess;

/** A file as its tokens, which can be relied on where the text is too broken for a model. */
public final class Lexemes {
  /**
   * A token that may come next.
   *
   * @param kind as in {@link Lexeme}
   * @param slot the grammar's rule and feature that it would fill, such as {@code Call.target}; or
   *     empty
   */
  public record Expected(String kind, String slot) {}

  private Lexemes() {}

  /** The tokens of a file, without white space and comments. */
  public static List<Lexeme> of(AtxResource file) {
    return file.cached(
        Lexemes.class,
        () -> {
          List<Lexeme> all = ((GuardedParser) file.getParser()).lex(file.source().text());
          return List.copyOf(all.subList(0, all.size() - 1));
        });
  }

  /**
   * What may follow tokens that begin with a declaration. Tokens that do not fit are passed over.
   */
  public static List<Expected> after(List<Lexeme> lexemes, AtxResource file) {
    Recognizer recognizer =
        new Recognizer(file.getResourceServiceProvider().get(IGrammarAccess.class).getGrammar());
    lexemes.forEach(recognizer::read);
    return recognizer.expected();
  }
}
