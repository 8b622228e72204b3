package org.atx.dsl.ide.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.atx.dsl.ide.Workspace;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** What the parts of the server share: the client and its settings, the buffers, and the lanes. */
final class Session {
  final Workspace workspace = new Workspace();
  final Protocol protocol = new Protocol();
  final Lane reading = new Lane("reading", workspace);
  final Lane checking = new Lane("checking", workspace);
  final Lane running = new Lane("running", workspace);
  final Checks checks = new Checks(workspace, protocol, checking, this::client);

  private volatile @Nullable LanguageClient client;
  private volatile JsonElement settings = new JsonObject();

  void connect(LanguageClient connected) {
    client = connected;
  }

  LanguageClient client() {
    return Objects.requireNonNull(client);
  }

  /** For a request to the client whose answer the server does not need. */
  void logRefusal(CompletableFuture<?> request) {
    request.exceptionally(
        refusal -> {
          client()
              .logMessage(
                  new MessageParams(
                      MessageType.Warning, "the editor refused a request: " + refusal));
          return null;
        });
  }

  void configure(JsonElement initializeParams) {
    settings = initializeParams;
  }

  /** What the client has said at a dotted path of its {@code initialize} request. */
  Optional<JsonElement> setting(String path) {
    Optional<JsonElement> found = Optional.of(settings);
    for (String key : path.split("\\.", -1)) {
      found =
          found.filter(JsonElement::isJsonObject).map(parent -> parent.getAsJsonObject().get(key));
    }
    return found;
  }

  boolean isOn(String path) {
    return setting(path).filter(value -> value.toString().equals("true")).isPresent();
  }

  void stop() {
    checks.stop();
    List.of(reading, checking, running).forEach(Lane::stop);
  }
}
