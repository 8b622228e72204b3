package org.atx.dsl.ide.lsp;

import com.google.common.base.CaseFormat;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.term.Syntax;
import org.atx.core.tooling.Wording;
import org.atx.dsl.diagnostic.Explanations;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.ide.lsp.RunService.Subject;
import org.atx.dsl.ide.reading.Outline;
import org.atx.dsl.ide.running.Lenses;
import org.atx.dsl.ide.running.Playground;
import org.atx.dsl.ide.running.TypedInputs;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.WorkspaceService;

/**
 * The protocol's {@code workspace} messages. Its commands answer with a message, for clients that
 * have no views for atx.
 */
final class WorkspaceRequests implements WorkspaceService {
  static final String TRY_HARDER = "atx.tryHarder";
  private static final String APPLY = "atx.applyEdit";

  private final Session session;
  private final RunRequests runs;

  WorkspaceRequests(Session session, RunRequests runs) {
    this.session = session;
    this.runs = runs;
  }

  static String command(Lenses.Task task) {
    return "atx." + CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, task.name());
  }

  static List<String> commands() {
    return Stream.concat(
            Stream.of(Lenses.Task.values()).map(WorkspaceRequests::command),
            Stream.of(TRY_HARDER, APPLY))
        .toList();
  }

  /** An action as a command, for a client that takes no edits in actions. */
  static Command applying(CodeAction action) {
    return new Command(action.getTitle(), APPLY, List.of(action.getEdit()));
  }

  private static <T> T argument(ExecuteCommandParams params, String member, Class<T> type) {
    return Stream.ofNullable(params.getArguments())
        .flatMap(List::stream)
        .filter(argument -> argument instanceof JsonObject object && object.has(member))
        .findFirst()
        .map(
            argument ->
                new MessageJsonHandler(Map.of()).getGson().fromJson((JsonObject) argument, type))
        .orElseThrow(
            () ->
                Lane.error(
                    ResponseErrorCode.InvalidParams,
                    params.getCommand() + " takes an object with a " + member));
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    if (APPLY.equals(params.getCommand())) {
      var edit = new ApplyWorkspaceEditParams(argument(params, "changes", WorkspaceEdit.class));
      session.client.askIfAble("workspace.applyEdit", remote -> remote.applyEdit(edit));
      return CompletableFuture.completedFuture(null);
    } else if (TRY_HARDER.equals(params.getCommand())) {
      Subject subject = argument(params, "uri", Subject.class);
      session.stages.tryHarder(
          Protocol.uri(subject.uri()), Objects.requireNonNullElse(subject.line(), -1) + 1);
      return CompletableFuture.completedFuture(null);
    }
    Lenses.Task task =
        Stream.of(Lenses.Task.values())
            .filter(each -> command(each).equals(params.getCommand()))
            .findFirst()
            .orElseThrow(
                () ->
                    Lane.error(
                        ResponseErrorCode.InvalidParams,
                        "there is no command " + params.getCommand()));
    Subject subject = argument(params, "uri", Subject.class);
    return session.working.follow(
        subject.uri(),
        document -> {
          String message = execute(task, subject, document);
          session.client.remote().showMessage(new MessageParams(MessageType.Info, message));
          return message;
        });
  }

  private String execute(Lenses.Task task, Subject subject, Document document) {
    return switch (task) {
      case RUN -> {
        String name = RunRequests.name(subject, document);
        String input = RunRequests.input(subject, document);
        Playground.Trace trace = Playground.run(document, name, input);
        yield "%s on %s gives %s (%s)"
            .formatted(
                name,
                Explanations.input(
                    TypedInputs.read(
                        document, Syntax.name(name), document.transducer(name), input)),
                trace.output(),
                trace.verdict());
      }
      case RUN_ON_FILE -> new FileReports(session).of(subject, document).summary();
      case TEST -> summary(RunRequests.outcomes(subject, document));
      case DRAW -> "The diagram is in " + show(runs.picture(subject, document).svg());
      case COMPARE -> RunRequests.comparison(subject, document).message();
      case GENERATE -> {
        List<Path> files = RunRequests.generated(subject, document);
        yield "Wrote "
            + Wording.count(files.size(), "file")
            + files.stream().map(file -> "\n" + file).collect(Collectors.joining());
      }
    };
  }

  private static String summary(List<RunService.TestLine> lines) {
    List<String> failures =
        lines.stream()
            .filter(line -> !"passed".equals(line.status()))
            .map(
                line ->
                    "\nline %d: %s"
                        .formatted(line.range().getStart().getLine() + 1, line.message()))
            .toList();
    return "%d of %d passed%s"
        .formatted(lines.size() - failures.size(), lines.size(), String.join("", failures));
  }

  private Path show(String svg) {
    try {
      Path file = Files.writeString(Files.createTempFile("atx-", ".svg"), svg);
      file.toFile().deleteOnExit();
      ShowDocumentParams show = new ShowDocumentParams(file.toUri().toString());
      show.setExternal(true);
      // The message names the file, whether or not the client can open it.
      session.client.askIfAble("window.showDocument.support", remote -> remote.showDocument(show));
      return file;
    } catch (IOException e) {
      throw new Unavailable("cannot write " + e.getMessage());
    }
  }

  @Override
  @SuppressWarnings("deprecation") // The interface names the old form too.
  public CompletableFuture<
          Either<List<? extends SymbolInformation>, List<? extends WorkspaceSymbol>>>
      symbol(WorkspaceSymbolParams params) {
    return session.running.answer(
        cancelled ->
            Either.forRight(
                Outline.search(session.workspace, params.getQuery()).stream()
                    .map(
                        hit ->
                            new WorkspaceSymbol(
                                hit.name(),
                                Presentation.kind(hit.kind()),
                                Either.forLeft(session.protocol.location(hit.place())),
                                hit.container()))
                    .toList()));
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    // The server has no settings.
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    session.checks.recheck(List.of());
  }

  @Override
  public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
    params
        .getEvent()
        .getRemoved()
        .forEach(
            folder ->
                Workspace.file(Protocol.uri(folder.getUri()))
                    .ifPresent(session.workspace::removeFolder));
    params.getEvent().getAdded().forEach(folder -> addFolder(folder.getUri()));
  }

  void addFolder(String uri) {
    Workspace.file(Protocol.uri(uri)).ifPresent(session.workspace::addFolder);
  }
}
