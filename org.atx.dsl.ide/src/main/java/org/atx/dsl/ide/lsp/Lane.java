package org.atx.dsl.ide.lsp;

import java.net.URI;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.DocumentCache;
import org.atx.dsl.ide.Threads;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.Workspace;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** A thread with documents of its own. Work in one lane never waits for work in another. */
final class Lane {
  private final Workspace workspace;
  private final DocumentCache documents;
  private final ScheduledExecutorService thread;

  Lane(String name, Workspace workspace) {
    this.workspace = workspace;
    documents = new DocumentCache(workspace);
    thread = Executors.newSingleThreadScheduledExecutor(Threads.named(name));
  }

  /** Only for this lane's own thread. */
  Document document(URI uri) {
    return documents.get(uri);
  }

  void soon(Runnable job) {
    thread.execute(job);
  }

  Future<?> later(long milliseconds, Runnable job) {
    return thread.schedule(job, milliseconds, TimeUnit.MILLISECONDS);
  }

  /** Answers a request that holds positions, which an edit of its file makes meaningless. */
  <T> CompletableFuture<T> read(TextDocumentIdentifier file, Function<Document, T> service) {
    URI uri = Protocol.uri(file.getUri());
    Optional<String> asked = workspace.buffer(uri);
    return follow(
        file.getUri(),
        document -> {
          if (asked.isPresent() && !workspace.buffer(uri).equals(asked)) {
            throw error(ResponseErrorCode.ContentModified, "the file has changed");
          }
          return service.apply(document);
        });
  }

  /** Answers a request about a file as it is now. An edit meanwhile starts the work again. */
  <T> CompletableFuture<T> follow(String file, Function<Document, T> service) {
    return answer(
        cancelled -> {
          while (true) {
            Document document = document(Protocol.uri(file));
            try {
              return service.apply(
                  document.cancelledBy(() -> cancelled.getAsBoolean() || document.isEdited()));
            } catch (CancellationException e) {
              if (cancelled.getAsBoolean() || !document.isEdited()) {
                throw e;
              }
            }
          }
        });
  }

  /** Answers a request, with work that can ask whether the client has cancelled it. */
  <T> CompletableFuture<T> answer(Function<BooleanSupplier, T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    thread.execute(
        () -> {
          try {
            if (!result.isCancelled()) {
              result.complete(work.apply(result::isCancelled));
            }
          } catch (Unavailable e) {
            result.completeExceptionally(
                error(ResponseErrorCode.RequestFailed, String.valueOf(e.getMessage())));
          } catch (OutOfMemoryError e) {
            result.completeExceptionally(
                error(ResponseErrorCode.RequestFailed, Threads.OUT_OF_MEMORY));
          } catch (RuntimeException | StackOverflowError e) {
            result.completeExceptionally(e);
          }
        });
    return result;
  }

  static ResponseErrorException error(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }

  void stop() {
    thread.shutdownNow();
  }
}
