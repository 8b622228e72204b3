package org.atx.dsl.ide.lsp;

import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Edit;
import org.atx.dsl.ide.editing.Action;
import org.atx.dsl.ide.editing.Completion;
import org.atx.dsl.ide.editing.Formatting;
import org.atx.dsl.ide.editing.Proposal;
import org.atx.dsl.ide.editing.Renaming;
import org.atx.dsl.ide.editing.Signatures;
import org.atx.dsl.ide.reading.Folding;
import org.atx.dsl.ide.reading.Hovers;
import org.atx.dsl.ide.reading.Navigation;
import org.atx.dsl.ide.reading.Outline;
import org.atx.dsl.ide.running.Lenses;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** The protocol's {@code textDocument} messages. */
final class TextRequests implements TextDocumentService {
  static final String ACTION_LITERALS = "textDocument.codeAction.codeActionLiteralSupport";

  private final Session session;
  private final Protocol protocol;

  TextRequests(Session session) {
    this.session = session;
    protocol = session.protocol;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem file = params.getTextDocument();
    protocol.remember(file.getUri());
    session.checks.edited(Protocol.uri(file.getUri()), file.getVersion(), file.getText());
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    URI uri = Protocol.uri(params.getTextDocument().getUri());
    session
        .workspace
        .buffer(uri)
        .ifPresent(
            old -> {
              String text = old;
              for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
                text =
                    change.getRange() == null
                        ? change.getText()
                        : changed(new SourceText("", text), change);
              }
              session.checks.edited(uri, params.getTextDocument().getVersion(), text);
            });
  }

  private static String changed(SourceText source, TextDocumentContentChangeEvent change) {
    int start = Protocol.offset(source, change.getRange().getStart());
    int end = Protocol.offset(source, change.getRange().getEnd());
    return Edit.apply(
        source.text(),
        List.of(new Edit(Math.min(start, end), Math.max(start, end), change.getText())));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    session.checks.closed(Protocol.uri(params.getTextDocument().getUri()));
    protocol.forget(params.getTextDocument().getUri());
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    session.checks.recheck(List.of());
  }

  private <T> CompletableFuture<T> at(
      TextDocumentPositionParams params, BiFunction<Document, Integer, T> service) {
    return session.reading.read(
        params.getTextDocument(),
        document ->
            service.apply(document, Protocol.offset(document.source(), params.getPosition())));
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    boolean snippets = session.client.can("textDocument.completion.completionItem.snippetSupport");
    return at(
        params,
        (document, offset) -> {
          List<CompletionItem> items = new ArrayList<>();
          for (Proposal proposal : Completion.at(document, offset)) {
            items.add(
                Presentation.item(
                    proposal, items.size(), document.range(proposal.start(), offset), snippets));
          }
          return Either.forLeft(items);
        });
  }

  @Override
  public CompletableFuture<@Nullable SignatureHelp> signatureHelp(SignatureHelpParams params) {
    boolean offsets =
        session.client.can(
            "textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport");
    return at(
        params,
        (document, offset) ->
            Signatures.at(document, offset)
                .map(found -> Presentation.help(found, offsets))
                .orElse(null));
  }

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    boolean markdown =
        session.client.lists("textDocument.hover.contentFormat", MarkupKind.MARKDOWN);
    return at(
        params,
        (document, offset) ->
            Hovers.at(document, offset)
                .map(markdown ? Presentation::markdown : Presentation::plain)
                .orElse(null));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return at(
        params,
        (document, offset) ->
            Either.forLeft(
                Navigation.definition(document, offset).map(protocol::location).stream().toList()));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    return at(
        params,
        (document, offset) ->
            Navigation.references(document, offset, params.getContext().isIncludeDeclaration())
                .stream()
                .map(protocol::location)
                .toList());
  }

  @Override
  public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(
      DocumentHighlightParams params) {
    return at(
        params,
        (document, offset) ->
            Navigation.highlights(document, offset).stream()
                .map(
                    each ->
                        new DocumentHighlight(
                            Protocol.range(each.range()),
                            each.isDefinition()
                                ? DocumentHighlightKind.Write
                                : DocumentHighlightKind.Read))
                .toList());
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return at(
        params,
        (document, offset) -> {
          SourceRange name = Renaming.nameAt(document, offset);
          return Either3.forSecond(new PrepareRenameResult(Protocol.range(name), name.text()));
        });
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return at(
        params,
        (document, offset) -> {
          Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
          Renaming.rename(document, offset, params.getNewName())
              .forEach(
                  file ->
                      changes.put(
                          protocol.spelling(file.uri()),
                          Protocol.edits(file.source(), file.edits())));
          return new WorkspaceEdit(changes);
        });
  }

  @Override
  @SuppressWarnings("deprecation") // The interface names the old flat form too.
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    boolean nested =
        session.client.can("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport");
    String uri = params.getTextDocument().getUri();
    return session.reading.read(
        params.getTextDocument(),
        document ->
            Outline.of(document).stream()
                .<Either<SymbolInformation, DocumentSymbol>>flatMap(
                    entry ->
                        nested
                            ? Stream.of(Either.forRight(Presentation.symbol(entry)))
                            : Presentation.flatSymbols(entry, null, uri).map(Either::forLeft))
                .toList());
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return session.reading.read(
        params.getTextDocument(),
        document -> Folding.of(document).stream().map(Presentation::range).toList());
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return session.reading.read(
        params.getTextDocument(),
        document -> TokenEncoding.of(document, session.client.hasOption("hasGrammar")));
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return session.reading.read(
        params.getTextDocument(),
        document -> Protocol.edits(document.source(), Formatting.of(document)));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    List<String> only = params.getContext().getOnly();
    boolean literals = session.client.can(ACTION_LITERALS);
    if (!literals && !session.client.can("workspace.applyEdit")) {
      return CompletableFuture.completedFuture(List.of());
    }
    return session.fixing.read(
        params.getTextDocument(),
        document ->
            Action.in(
                    document,
                    Protocol.offset(document.source(), params.getRange().getStart()),
                    Protocol.offset(document.source(), params.getRange().getEnd()))
                .stream()
                .map(action -> codeAction(document, action))
                .filter(
                    action -> only == null || only.stream().anyMatch(action.getKind()::startsWith))
                .<Either<Command, CodeAction>>map(
                    action ->
                        literals
                            ? Either.forRight(action)
                            : Either.forLeft(WorkspaceRequests.applying(action)))
                .toList());
  }

  private CodeAction codeAction(Document document, Action action) {
    CodeAction result = new CodeAction(action.title());
    result.setKind(
        action.fixes().isPresent() ? CodeActionKind.QuickFix : CodeActionKind.RefactorRewrite);
    action
        .fixes()
        .ifPresent(found -> result.setDiagnostics(List.of(protocol.diagnostic(document, found))));
    result.setEdit(
        new WorkspaceEdit(
            Map.of(
                protocol.spelling(document.uri()),
                Protocol.edits(document.source(), action.edits()))));
    return result;
  }

  @Override
  public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
    String uri = params.getTextDocument().getUri();
    boolean picksFiles = session.client.hasOption("picksFiles");
    return session.reading.read(
        params.getTextDocument(),
        document ->
            Stream.concat(
                    Lenses.of(document).stream()
                        .filter(lens -> picksFiles || lens.task() != Lenses.Task.RUN_ON_FILE)
                        .map(lens -> Presentation.lens(lens, uri)),
                    session.stages.assertions(document).stream()
                        .map(each -> Presentation.lens(each, uri)))
                .toList());
  }
}
