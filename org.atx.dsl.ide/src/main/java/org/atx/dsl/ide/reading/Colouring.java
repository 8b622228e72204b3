package org.atx.dsl.ide.reading;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.atx.core.term.Syntax;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.Document;
import org.atx.dsl.syntax.ContextualKeywords;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.nodemodel.ILeafNode;

/** Says what each piece of a document is, for an editor to colour it. */
public final class Colouring {
  /** The kinds of text. The first ones are those of {@link NameKind}. */
  public enum Style {
    TRANSDUCER,
    STATE,
    CONCERN,
    WORD,
    EVENT,
    FIELD,
    PARAMETER,
    BUILTIN,
    TYPE,
    KEYWORD,
    STRING,
    REGEX,
    NUMBER,
    COMMENT;

    /** Whether a lexer alone can tell it. */
    public boolean isLexical() {
      return compareTo(KEYWORD) >= 0;
    }
  }

  /** A piece of text within one line. */
  public record Span(int start, int end, Style style, boolean definition) {}

  private static final Set<String> TYPE_RULES = Set.of("TypeName", "DomainName");
  private static final Pattern LINE = Pattern.compile("[^\\r\\n]+");

  private Colouring() {}

  /** The spans in order. They do not overlap. */
  public static List<Span> of(Document document) {
    Deque<Occurrence> names = new ArrayDeque<>(Occurrences.of(document));
    List<Span> spans = new ArrayList<>();
    for (ILeafNode leaf : document.file().getParseResult().getRootNode().getLeafNodes()) {
      Optional<Style> style = style(leaf);
      int start = leaf.getTotalOffset();
      int end = leaf.getTotalEndOffset();
      while (!names.isEmpty() && names.getFirst().range().start() < end) {
        Occurrence name = names.remove();
        SourceRange range = name.range();
        if (range.start() >= start && range.end() <= end) {
          add(document.range(start, range.start()), style, spans);
          spans.add(
              new Span(
                  range.start(),
                  range.end(),
                  Style.valueOf(name.kind().name()),
                  name.isDefinition()));
          start = range.end();
        }
      }
      add(document.range(start, end), style, spans);
    }
    return spans;
  }

  private static void add(SourceRange range, Optional<Style> style, List<Span> spans) {
    style.ifPresent(
        known ->
            LINE.matcher(range.text())
                .results()
                .forEach(
                    line ->
                        spans.add(
                            new Span(
                                range.start() + line.start(),
                                range.start() + line.end(),
                                known,
                                false))));
  }

  private static Optional<Style> style(ILeafNode leaf) {
    String text = leaf.getText();
    if (text.isEmpty()) {
      return Optional.empty();
    } else if (isComment(text)) {
      return Optional.of(Style.COMMENT);
    } else if (Syntax.KEYWORDS.contains(text)
        || text.equals("@allow")
        || (ContextualKeywords.WORDS.contains(text)
            && !(leaf.getGrammarElement() instanceof RuleCall
                || leaf.getGrammarElement() instanceof CrossReference))) {
      return Optional.of(Style.KEYWORD);
    } else if (!leaf.isHidden()
        && leaf.getParent().getGrammarElement() instanceof RuleCall call
        && TYPE_RULES.contains(call.getRule().getName())) {
      return Optional.of(Style.TYPE);
    }
    return switch (text.charAt(0)) {
      case '"' -> Optional.of(Style.STRING);
      case '[', '`' -> Optional.of(Style.REGEX);
      default -> Character.isDigit(text.charAt(0)) ? Optional.of(Style.NUMBER) : Optional.empty();
    };
  }

  private static boolean isComment(String token) {
    return token.startsWith("//") || token.startsWith("/*");
  }

  /** The comments of a document, in order. */
  public static List<SourceRange> comments(Document document) {
    List<SourceRange> comments = new ArrayList<>();
    for (ILeafNode leaf : document.file().getParseResult().getRootNode().getLeafNodes()) {
      if (isComment(leaf.getText())) {
        comments.add(document.range(leaf.getTotalOffset(), leaf.getTotalEndOffset()));
      }
    }
    return comments;
  }
}
