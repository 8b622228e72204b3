package org.atx.dsl.ide.lsp;

import com.google.gson.JsonParseException;
import java.io.Reader;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.services.LanguageClient;

/**
 * Builds a connection that ends, with no stack trace, at a message that is too large for the heap.
 */
final class Connection extends Launcher.Builder<LanguageClient> {
  @Override
  protected MessageJsonHandler createJsonHandler() {
    return new MessageJsonHandler(getSupportedMethods()) {
      @Override
      public Message parseMessage(Reader input) {
        try {
          return super.parseMessage(input);
        } catch (JsonParseException e) {
          // Gson calls this malformed JSON, which LSP4J would log before it reads on.
          if (e.getCause() instanceof OutOfMemoryError full) {
            throw full;
          }
          throw e;
        }
      }
    };
  }
}
