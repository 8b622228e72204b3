package org.atx.dsl.ide.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.reading.Colouring;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;

/** Colours as the protocol's semantic tokens. */
final class TokenEncoding {
  private static final List<String> TYPES =
      Stream.of(Colouring.Style.values()).map(TokenEncoding::type).distinct().toList();
  private static final int DECLARATION = 1;
  private static final int DEFAULT_LIBRARY = 2;

  static final SemanticTokensLegend LEGEND =
      new SemanticTokensLegend(TYPES, List.of("declaration", "defaultLibrary"));

  private TokenEncoding() {}

  private static String type(Colouring.Style style) {
    return switch (style) {
      case TRANSDUCER -> "class";
      case STATE -> "enumMember";
      case CONCERN -> "decorator";
      case WORD, BUILTIN -> "function";
      case FIELD -> "property";
      case REGEX -> "regexp";
      case EVENT, PARAMETER, TYPE, KEYWORD, STRING, NUMBER, COMMENT ->
          style.name().toLowerCase(Locale.ROOT);
    };
  }

  static SemanticTokens of(Document document, boolean namesOnly) {
    List<Integer> data = new ArrayList<>();
    Position last = new Position(0, 0);
    for (Colouring.Span span : Colouring.of(document)) {
      if (!namesOnly || !span.style().isLexical()) {
        Position start = Protocol.position(document.source(), span.start());
        int lines = start.getLine() - last.getLine();
        data.addAll(
            List.of(
                lines,
                start.getCharacter() - (lines == 0 ? last.getCharacter() : 0),
                span.end() - span.start(),
                TYPES.indexOf(type(span.style())),
                (span.definition() ? DECLARATION : 0)
                    | (span.style() == Colouring.Style.BUILTIN ? DEFAULT_LIBRARY : 0)));
        last = start;
      }
    }
    return new SemanticTokens(data);
  }
}
