package org.atx.dsl.ide.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.checking.CheckReport;
import org.atx.dsl.ide.editing.Proposal;
import org.atx.dsl.ide.editing.Signatures;
import org.atx.dsl.ide.reading.Folding;
import org.atx.dsl.ide.reading.Hovers;
import org.atx.dsl.ide.reading.NameKind;
import org.atx.dsl.ide.reading.Outline;
import org.atx.dsl.ide.running.Lenses;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;
import org.jspecify.annotations.Nullable;

/** Puts proposals, explanations and outlines into the protocol's forms. */
final class Presentation {
  private Presentation() {}

  static CompletionItem item(Proposal proposal, int rank, SourceRange replaced, boolean snippets) {
    CompletionItem item = new CompletionItem(proposal.label());
    item.setKind(
        switch (proposal.kind()) {
          case PARAMETER -> CompletionItemKind.Variable;
          case FIELD -> CompletionItemKind.Field;
          case STATE, CONCERN, CODE -> CompletionItemKind.EnumMember;
          case EVENT -> CompletionItemKind.Event;
          case WORD, BUILTIN -> CompletionItemKind.Function;
          case TRANSDUCER -> CompletionItemKind.Class;
          case TYPE -> CompletionItemKind.TypeParameter;
          case FILE -> CompletionItemKind.File;
          case KEYWORD -> CompletionItemKind.Keyword;
          case SNIPPET -> CompletionItemKind.Snippet;
        });
    item.setDetail(proposal.detail());
    item.setDocumentation(proposal.documentation());
    item.setSortText(String.format(Locale.ROOT, "%06d", rank));
    item.setInsertTextFormat(snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
    item.setTextEdit(
        Either.forLeft(
            new TextEdit(
                Protocol.range(replaced), snippets ? proposal.snippet() : proposal.plainText())));
    return item;
  }

  static SignatureHelp help(Signatures.Signature signature, boolean offsets) {
    List<ParameterInformation> parameters = new ArrayList<>();
    int start = signature.name().length() + "(".length();
    for (String parameter : signature.parameters()) {
      ParameterInformation information = new ParameterInformation();
      information.setLabel(
          offsets
              ? Either.forRight(Tuple.two(start, start + parameter.length()))
              : Either.forLeft(parameter));
      parameters.add(information);
      start += parameter.length() + ", ".length();
    }
    return new SignatureHelp(
        List.of(new SignatureInformation(signature.label(), signature.documentation(), parameters)),
        0,
        signature.active());
  }

  static Hover markdown(Hovers.Explanation explanation) {
    return hover(
        explanation, MarkupKind.MARKDOWN, fenced(explanation.heading()), Presentation::escaped);
  }

  static Hover plain(Hovers.Explanation explanation) {
    return hover(explanation, MarkupKind.PLAINTEXT, explanation.heading(), text -> text);
  }

  private static Hover hover(
      Hovers.Explanation explanation, String kind, String heading, UnaryOperator<String> quote) {
    String text =
        Stream.of(
                heading,
                quote.apply(explanation.documentation()),
                explanation.facts().stream()
                    .map(fact -> "- " + quote.apply(fact))
                    .collect(Collectors.joining("\n")))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("\n\n"));
    return new Hover(new MarkupContent(kind, text), Protocol.range(explanation.range()));
  }

  static CodeLens lens(Lenses.Lens lens, String uri) {
    Command command =
        new Command(
            lens.title(),
            WorkspaceRequests.command(lens.task()),
            List.of(Map.of("uri", uri, "transducer", lens.transducer())));
    return new CodeLens(Protocol.range(lens.range()), command, null);
  }

  /** Editors show a lens whose command is empty as plain text. */
  static CodeLens lens(CheckReport.Standing standing, String uri) {
    Range range = Protocol.range(standing.range());
    Command command =
        standing.canTryHarder()
            ? new Command(
                standing.title(),
                WorkspaceRequests.TRY_HARDER,
                List.of(Map.of("uri", uri, "line", range.getStart().getLine())))
            : new Command(standing.title(), "");
    return new CodeLens(new Range(range.getStart(), range.getStart()), command, null);
  }

  /** An entry and all below it, for a client that knows no nested symbols. */
  @SuppressWarnings("deprecation") // This is the form that such a client needs.
  static Stream<SymbolInformation> flatSymbols(
      Outline.Entry entry, @Nullable String container, String uri) {
    Location place = new Location(uri, Protocol.range(entry.range()));
    return Stream.concat(
        Stream.of(new SymbolInformation(entry.name(), kind(entry.kind()), place, container)),
        entry.children().stream().flatMap(child -> flatSymbols(child, entry.name(), uri)));
  }

  static DocumentSymbol symbol(Outline.Entry entry) {
    return new DocumentSymbol(
        entry.name(),
        kind(entry.kind()),
        Protocol.range(entry.range()),
        Protocol.range(entry.nameRange()),
        entry.detail(),
        entry.children().stream().map(Presentation::symbol).toList());
  }

  static FoldingRange range(Folding.Fold fold) {
    FoldingRange range = new FoldingRange(fold.firstLine() - 1, fold.lastLine() - 1);
    range.setKind(
        switch (fold.kind()) {
          case COMMENT -> FoldingRangeKind.Comment;
          case IMPORTS -> FoldingRangeKind.Imports;
          case BLOCK, TESTS -> FoldingRangeKind.Region;
        });
    return range;
  }

  static SymbolKind kind(NameKind kind) {
    return switch (kind) {
      case TRANSDUCER -> SymbolKind.Class;
      case STATE, CONCERN -> SymbolKind.EnumMember;
      case WORD, BUILTIN -> SymbolKind.Function;
      case EVENT -> SymbolKind.Event;
      case FIELD -> SymbolKind.Field;
      case PARAMETER -> SymbolKind.Variable;
    };
  }

  /** Markdown that shows a text as it is. */
  private static String escaped(String text) {
    return text.replaceAll("\\p{Punct}", "\\\\$0");
  }

  /** Markdown for a line of atx, with a fence that nothing in it can close. */
  private static String fenced(String code) {
    String fence = "```";
    while (code.contains(fence)) {
      fence += "`";
    }
    return fence + "atx\n" + code + "\n" + fence;
  }
}
