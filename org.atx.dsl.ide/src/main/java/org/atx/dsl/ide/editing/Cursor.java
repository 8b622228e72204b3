package org.atx.dsl.ide.editing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Edit;
import org.atx.dsl.ide.reading.Colouring;
import org.atx.dsl.scoping.Symbols;
import org.atx.dsl.syntax.Lexeme;
import org.atx.dsl.syntax.Lexemes;
import org.atx.dsl.syntax.Literals;

/**
 * What surrounds an offset. It goes by tokens, since a text that is being typed seldom has a sound
 * model.
 */
final class Cursor {
  private static final Set<String> SCOPES = Set.of("on", "take", "else", "eps", "start", "state");
  private static final Set<String> CLAUSES =
      Set.of("on", "take", "emit", "emits", "then", "gives", "=");

  /** An open bracket after a name, and the commas since. */
  record OpenCall(String name, int argument, Optional<String> field, List<String> names) {}

  final Document document;
  final int offset;

  /** The token that the offset is in or, if more letters would extend it, right after. */
  final Optional<Lexeme> current;

  /** All tokens of the declaration or claim. */
  final List<Lexeme> declaration;

  /** Those of them before the current one. */
  final List<Lexeme> before;

  Cursor(Document document, int offset) {
    this.document = document;
    this.offset = offset;
    List<List<Lexeme>> declarations = declarations(document);
    current =
        declarations.stream()
            .flatMap(List::stream)
            .filter(
                each ->
                    each.start() < offset
                        && (offset < each.end()
                            || (offset == each.end() && isOpenEnded(each.text()))))
            .findFirst();
    int start = current.map(Lexeme::start).orElse(offset);
    declaration =
        declarations.stream()
            .filter(each -> each.get(0).start() < start)
            .reduce((earlier, later) -> later)
            .orElse(List.of());
    before = declaration.stream().filter(each -> each.start() < start).toList();
  }

  private static boolean isOpenEnded(String token) {
    return switch (token.charAt(0)) {
      case '"', '`' -> token.length() == 1 || token.charAt(token.length() - 1) != token.charAt(0);
      case '[' -> !token.endsWith("]");
      case '$', '^', '@', '_' -> true;
      default -> Character.isLetterOrDigit(token.charAt(0));
    };
  }

  private static List<List<Lexeme>> declarations(Document document) {
    List<Lexeme> all = Lexemes.of(document.file());
    List<List<Lexeme>> declarations = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= all.size(); i++) {
      if (i == all.size()
          || (all.get(i).mayStartDeclaration()
              && !all.get(i - 1).text().equals("stuttering")
              && !document.text().startsWith("-", all.get(i).end()))) {
        declarations.add(all.subList(start, i));
        start = i;
      }
    }
    return declarations;
  }

  boolean isInComment() {
    return Colouring.comments(document).stream()
        .anyMatch(
            comment ->
                comment.start() < offset
                    && (offset < comment.end()
                        || (offset == comment.end() && !comment.text().endsWith("*/"))));
  }

  /** The keyword with which the declaration begins. */
  String kind() {
    return declaration.isEmpty() ? "" : declaration.get(0).text();
  }

  /** The keyword that introduces the word at the cursor, such as {@code on} or {@code emit}. */
  String clause() {
    return before.stream()
        .map(Lexeme::text)
        .filter(CLAUSES::contains)
        .reduce("", (earlier, later) -> later);
  }

  /** The tokens that follow a given one in the declaration. */
  List<String> after(String token) {
    return IntStream.range(1, declaration.size())
        .filter(i -> declaration.get(i - 1).text().equals(token))
        .mapToObj(declaration::get)
        .filter(each -> each.kind().equals(Lexeme.NAME) || each.text().equals("then"))
        .map(Lexeme::text)
        .toList();
  }

  /**
   * The parameters of the declaration and of the state, and those that the transition has mentioned
   * so far.
   */
  List<String> parameters() {
    List<String> parameters = new ArrayList<>();
    int declared = -1;
    int ofTransducer = -1;
    String scope = "";
    for (Lexeme lexeme : before) {
      if (SCOPES.contains(lexeme.text()) || lexeme.text().equals("then")) {
        ofTransducer = ofTransducer < 0 ? parameters.size() : ofTransducer;
        if (lexeme.text().equals("state") || lexeme.text().equals("start")) {
          declared = ofTransducer;
        } else if (declared < 0 || scope.equals("state")) {
          declared = parameters.size();
        }
        scope = lexeme.text();
        parameters.subList(declared, parameters.size()).clear();
      } else if (lexeme.kind().equals("DOLLAR_ID")) {
        parameters.add(lexeme.text().substring(1));
      } else if (lexeme.kind().equals("RAW")) {
        Literals.holes(document.range(lexeme.start(), lexeme.end()))
            .forEach(hole -> parameters.add(hole.text()));
      }
    }
    return parameters.stream().distinct().toList();
  }

  /** The innermost call whose bracket is still open. */
  Optional<OpenCall> call() {
    int depth = 0;
    int commas = 0;
    Optional<String> field = Optional.empty();
    for (int i = before.size() - 1;
        i > 0 && !SCOPES.contains(before.get(i).text()) && !CLAUSES.contains(before.get(i).text());
        i--) {
      Lexeme previous = before.get(i - 1);
      switch (before.get(i).text()) {
        case ")", "}" -> depth++;
        case "," -> commas += depth == 0 ? 1 : 0;
        case ":" -> field = depth == 0 && commas == 0 ? Optional.of(bare(previous.text())) : field;
        case "(", "{" -> {
          if (depth > 0) {
            depth--;
          } else if (before.get(i).text().equals("(")
              && (previous.kind().equals(Lexeme.NAME) || previous.text().equals("@allow"))) {
            return Optional.of(
                new OpenCall(
                    bare(previous.text()),
                    commas,
                    field,
                    before.subList(i + 1, before.size()).stream()
                        .map(each -> bare(each.text()))
                        .toList()));
          } else {
            commas = 0;
          }
        }
        default -> {}
      }
    }
    return Optional.empty();
  }

  static String bare(String name) {
    return name.replace("^", "");
  }

  /** Whether a name here, outside any call, would be that of a transducer. */
  boolean expectsTransducers() {
    return switch (kind()) {
      case "assert" -> true;
      case "test" -> clause().isEmpty();
      default -> kind().equals("transducer") && clause().equals("=");
    };
  }

  /**
   * The names of the file, read without the declarations that break the grammar, which can hide
   * those after them.
   */
  Symbols symbols() {
    List<Diagnostic> errors = document.file().syntaxErrors();
    if (errors.isEmpty()) {
      return Symbols.of(document.file());
    }
    List<Edit> removals = new ArrayList<>();
    for (List<Lexeme> each : declarations(document)) {
      boolean complete =
          Lexemes.after(each, document.file()).stream()
              .anyMatch(next -> next.kind().equals(Lexeme.END));
      int start = each.get(0).start();
      int end = each.get(each.size() - 1).end();
      if (!complete
          || errors.stream()
              .anyMatch(error -> start < error.range().start() && error.range().start() < end)) {
        removals.add(new Edit(start, end, ""));
      }
    }
    return Symbols.of(document.withText(Edit.apply(document.text(), removals)).file());
  }
}
