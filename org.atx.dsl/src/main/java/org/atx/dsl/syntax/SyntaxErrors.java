package org.atx.dsl.syntax;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.atx.core.tooling.Wording;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.parser.IParseResult;

/** Words the syntax errors of a file: the first one of each declaration, so that none cascades. */
@Singleton
class SyntaxErrors {
  private static final int LONGEST_QUOTE = 30;

  @Inject private GuardedParser parser;
  @Inject private IGrammarAccess grammar;

  List<Diagnostic> find(SourceText source, IParseResult parsed) {
    if (!parsed.hasSyntaxErrors() && literalsAreClosed(source, parsed)) {
      return List.of();
    }
    List<Lexeme> lexemes = parser.lex(source.text());
    List<Diagnostic> errors = new ArrayList<>();
    Recognizer recognizer = new Recognizer(grammar.getGrammar());
    int start = 0;
    int next = 0;
    while (next < lexemes.size()) {
      Lexeme lexeme = lexemes.get(next);
      Optional<Diagnostic> fault = fault(source, lexeme);
      if (fault.isEmpty() && recognizer.read(lexeme)) {
        next++;
        continue;
      }
      errors.add(fault.isPresent() ? fault.get() : unexpected(source, lexeme, recognizer));
      next = Math.max(next, start + 1);
      while (next < lexemes.size() && !startsDeclaration(source, lexemes.get(next))) {
        next++;
      }
      start = next;
      recognizer = new Recognizer(grammar.getGrammar());
    }
    if (errors.isEmpty()) {
      // The parser has the last word, even where the recognizer sees nothing wrong.
      INode node = parsed.getSyntaxErrors().iterator().next();
      SourceRange range = new SourceRange(source, node.getOffset(), node.getEndOffset());
      errors.add(Diagnostic.of(Code.SYNTAX, range, "cannot read this; try brackets around it"));
    }
    return List.copyOf(errors);
  }

  /** The one fault that the parser lets pass. Each edit pays for this, so it does not lex again. */
  private static boolean literalsAreClosed(SourceText source, IParseResult parsed) {
    int start = 0;
    for (ILeafNode leaf : parsed.getRootNode().getLeafNodes()) {
      int end = start + leaf.getTotalLength();
      if (start < end
          && "\"[`".indexOf(source.text().charAt(start)) >= 0
          && fault(source, new Lexeme("", source.text().substring(start, end), start))
              .isPresent()) {
        return false;
      }
      start = end;
    }
    return true;
  }

  private static boolean startsDeclaration(SourceText source, Lexeme lexeme) {
    return lexeme.mayStartDeclaration()
        && source.lineStart(source.line(lexeme.start())) == lexeme.start();
  }

  /** What is wrong with a token wherever it stands. */
  private static Optional<Diagnostic> fault(SourceText source, Lexeme lexeme) {
    SourceRange range = new SourceRange(source, lexeme.start(), lexeme.end());
    if (lexeme.kind().equals(Lexeme.TOO_DEEP)) {
      String message = "this nests deeper than the limit of " + Limits.NESTING + " levels";
      return Optional.of(Diagnostic.of(Code.LIMIT, range.part(0, 1), message));
    }
    String text = lexeme.text();
    Optional<String> problem =
        switch (text.isEmpty() ? ' ' : text.charAt(0)) {
          case '"' -> unclosed(text, '"', "string");
          case '[' -> unclosed(text, ']', "class");
          case '`' -> unclosed(text.replace('\\', ' '), '`', "quotation");
          default ->
              text.startsWith("/*")
                  ? Optional.of("this comment has no closing */")
                  : Optional.empty();
        };
    return problem.map(message -> Diagnostic.of(Code.SYNTAX, range, message));
  }

  private static Optional<String> unclosed(String literal, char closing, String what) {
    int at = 1;
    while (at < literal.length() && literal.charAt(at) != closing) {
      at += literal.charAt(at) == '\\' ? 2 : 1;
    }
    if (at < literal.length()) {
      return Optional.empty();
    }
    String hint = literal.contains("”") ? "; the curly quote ” does not close it" : "";
    return Optional.of("this %s has no closing %c on its line%s".formatted(what, closing, hint));
  }

  private static Diagnostic unexpected(SourceText source, Lexeme found, Recognizer recognizer) {
    String text = found.text();
    if (!text.isEmpty() && Character.isSurrogate(text.charAt(0))) {
      text = Character.toString(source.text().codePointAt(found.start()));
    }
    String message =
        "expected %s, but found %s%s"
            .formatted(
                Wording.oneOf(recognizer.expectedPhrases()),
                describe(text),
                hint(found, recognizer.expectedKinds()));
    SourceRange range = new SourceRange(source, found.start(), found.start() + text.length());
    return Diagnostic.of(Code.SYNTAX, range, message);
  }

  private static String describe(String text) {
    if (text.isEmpty()) {
      return "the end of the file";
    }
    int first = text.codePointAt(0);
    if (Character.isISOControl(first)
        || Character.isSpaceChar(first)
        || Character.getType(first) == Character.FORMAT) {
      return "the invisible character U+%04X (%s)"
          .formatted(first, Character.getName(first).toLowerCase(Locale.ROOT));
    }

    return text.equals("'")
        ? "a single quote"
        : "'" + Wording.shortened(text.strip(), LONGEST_QUOTE) + "'";
  }

  private static String hint(Lexeme found, List<String> expected) {
    if (found.isReservedWord() && expected.contains(Lexeme.NAME)) {
      return ", which is a keyword; to use it as a name, write ^" + found.text();
    }
    if (found.kind().equals(Lexeme.NAME)) {
      return Wording.suggestion(
          found.text(),
          expected.stream()
              .filter(kind -> kind.startsWith("'"))
              .map(kind -> kind.replace("'", ""))
              .toList());
    }
    if (found.isReservedWord() || found.kind().equals(Lexeme.END)) {
      boolean outer =
          found.text().isEmpty() || found.text().equals("state") || found.mayStartDeclaration();
      return outer && expected.contains("'}'") ? "; is a '}' missing before it?" : "";
    }
    return switch (found.text()) {
      case "“", "”", "„", "‘", "’", "«", "»" ->
          "; that is a curly quote, as word processors write them: use a straight \"";
      case "'" -> "; strings stand in double quotes";
      case "#" -> "; a comment starts with //";
      case ";" -> "; nothing ends with a semicolon";
      case "→", "–", "—" -> "; write an arrow as -> and a minus as -";
      case "=" -> expected.contains("'}'") ? "; to compare, write ==" : "";
      case "$" -> "; a parameter has a name right after its $";
      default ->
          Character.isLetter(found.text().charAt(0))
              ? "; names consist of ASCII letters, digits and _"
              : "";
    };
  }
}
