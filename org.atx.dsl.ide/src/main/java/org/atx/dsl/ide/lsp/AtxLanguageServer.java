package org.atx.dsl.ide.lsp;

import com.google.gson.Gson;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.atx.dsl.ide.Threads;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonDelegate;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The language server of atx. */
public final class AtxLanguageServer implements LanguageServer {
  private final Session session = new Session();
  private final TextRequests text = new TextRequests(session);
  private final RunRequests runs = new RunRequests(session);
  private final WorkspaceRequests workspace = new WorkspaceRequests(session, runs);
  private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();
  private final String version;
  private final Admission admission = new Admission();

  private AtxLanguageServer(String version) {
    this.version = version;
  }

  /**
   * Serves one client until it says {@code exit} or goes away. Returns 0 if it said {@code
   * shutdown} before, and else 1.
   */
  public static int serve(InputStream in, OutputStream out, String version) {
    AtxLanguageServer server = new AtxLanguageServer(version);
    ExecutorService threads = Executors.newCachedThreadPool(Threads.named("protocol"));
    Launcher<LanguageClient> launcher =
        new Connection()
            .setLocalService(server)
            .setRemoteInterface(LanguageClient.class)
            .setInput(in)
            .setOutput(out)
            .setExecutorService(threads)
            .wrapMessages(server.admission::guard)
            .create();
    server.session.client.connect(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    threads.execute(() -> server.exitAfter(listening));
    try {
      return server.exitStatus.join();
    } catch (CompletionException e) {
      // A message that does not fit into the heap ends the connection, as its rest cannot be found.
      if (e.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      throw e;
    } finally {
      server.session.stop();
      threads.shutdown();
    }
  }

  private void exitAfter(Future<Void> listening) {
    try {
      listening.get();
      exit();
    } catch (ExecutionException e) {
      exitStatus.completeExceptionally(Objects.requireNonNullElse(e.getCause(), e));
    } catch (InterruptedException e) {
      exitStatus.completeExceptionally(e);
    }
  }

  @Override
  @SuppressWarnings("deprecation") // Older clients name their folder only in rootUri.
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    session.client.configure(new Gson().toJsonTree(params));
    if (params.getProcessId() != null) {
      exitWith(params.getProcessId());
    }
    if (params.getWorkspaceFolders() != null) {
      params.getWorkspaceFolders().forEach(folder -> workspace.addFolder(folder.getUri()));
    } else if (params.getRootUri() != null) {
      workspace.addFolder(params.getRootUri());
    }
    return CompletableFuture.completedFuture(
        new InitializeResult(capabilities(), new ServerInfo("atx", version)));
  }

  /** An editor that crashes may leave the server's input open in some other child. */
  @SuppressWarnings("FutureReturnValueIgnored") // Neither step can fail.
  private void exitWith(long parent) {
    ProcessHandle.of(parent)
        .ifPresentOrElse(process -> process.onExit().thenRun(this::exit), this::exit);
  }

  private ServerCapabilities capabilities() {
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    ServerCapabilities can = new ServerCapabilities();
    can.setTextDocumentSync(sync);
    can.setWorkspace(new WorkspaceServerCapabilities(folders));
    can.setCompletionProvider(new CompletionOptions(false, List.of("$", "@", "/")));
    can.setSignatureHelpProvider(new SignatureHelpOptions(List.of("(", ",")));
    can.setHoverProvider(true);
    can.setDefinitionProvider(true);
    can.setReferencesProvider(true);
    can.setDocumentHighlightProvider(true);
    can.setRenameProvider(new RenameOptions(true));
    can.setDocumentSymbolProvider(true);
    can.setWorkspaceSymbolProvider(true);
    can.setFoldingRangeProvider(true);
    can.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(TokenEncoding.LEGEND, true));
    can.setDocumentFormattingProvider(true);
    can.setCodeActionProvider(
        session.client.can(TextRequests.ACTION_LITERALS)
            ? Either.forRight(
                new CodeActionOptions(
                    List.of(CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite)))
            : Either.forLeft(true));
    can.setCodeLensProvider(new CodeLensOptions(false));
    can.setExecuteCommandProvider(new ExecuteCommandOptions(WorkspaceRequests.commands()));
    return can;
  }

  @Override
  public void initialized(InitializedParams params) {
    var specs =
        new DidChangeWatchedFilesRegistrationOptions(
            List.of(new FileSystemWatcher(Either.forLeft("**/*.{atx,tsv,tab,txt,csv,json}"))));
    var files = new Registration("atx-files", "workspace/didChangeWatchedFiles", specs);
    // If the client refuses, a change on disk still shows with the next edit or save.
    session.client.askIfAble(
        "workspace.didChangeWatchedFiles.dynamicRegistration",
        remote -> remote.registerCapability(new RegistrationParams(List.of(files))));
  }

  @Override
  public void cancelProgress(WorkDoneProgressCancelParams params) {
    session.bars.fileOf(params.getToken().get()).ifPresent(session.stages::giveUp);
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // The server has no traces of its own to turn on.
  }

  @Override
  public CompletableFuture<Object> shutdown() {

    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    exitStatus.complete(admission.isShutDown() ? 0 : 1);
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return text;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return workspace;
  }

  /** The requests that go beyond the standard. */
  @JsonDelegate
  public RunService getRunService() {
    return runs;
  }
}
