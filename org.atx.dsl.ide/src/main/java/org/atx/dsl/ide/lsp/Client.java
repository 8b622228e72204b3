package org.atx.dsl.ide.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** The editor at the other end, and what it has announced in its {@code initialize} request. */
final class Client {
  private volatile @Nullable LanguageClient remote;
  private volatile JsonElement settings = new JsonObject();

  void connect(LanguageClient connected) {
    remote = connected;
  }

  void configure(JsonElement initializeParams) {
    settings = initializeParams;
  }

  LanguageClient remote() {
    return Objects.requireNonNull(remote);
  }

  /** Sends a request whose answer the server does not need, if the client has the capability. */
  void askIfAble(String capability, Function<LanguageClient, CompletableFuture<?>> request) {
    if (can(capability)) {
      request
          .apply(remote())
          .exceptionally(
              refusal -> {
                remote()
                    .logMessage(
                        new MessageParams(
                            MessageType.Warning, "the editor refused a request: " + refusal));
                return null;
              });
    }
  }

  private Optional<JsonElement> setting(String path) {
    Optional<JsonElement> found = Optional.of(settings);
    for (String key : path.split("\\.", -1)) {
      found =
          found.filter(JsonElement::isJsonObject).map(parent -> parent.getAsJsonObject().get(key));
    }
    return found;
  }

  /** Whether the capability at a dotted path is true, or is an object with its details. */
  boolean can(String capability) {
    return setting("capabilities." + capability)
        .filter(value -> value.isJsonObject() || value.equals(new JsonPrimitive(true)))
        .isPresent();
  }

  /** Whether the list of capabilities at a dotted path holds a value. */
  boolean lists(String capability, String value) {
    return setting("capabilities." + capability)
        .filter(
            list -> list.isJsonArray() && list.getAsJsonArray().contains(new JsonPrimitive(value)))
        .isPresent();
  }

  /** Whether one of atx's own initialization options is true. */
  boolean hasOption(String name) {
    return setting("initializationOptions." + name).equals(Optional.of(new JsonPrimitive(true)));
  }
}
