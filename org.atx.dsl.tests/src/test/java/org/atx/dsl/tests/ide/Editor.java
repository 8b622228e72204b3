package org.atx.dsl.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.ide.Json.applied;
import static org.atx.dsl.tests.ide.Json.at;
import static org.atx.dsl.tests.ide.Json.objects;
import static org.atx.dsl.tests.ide.Json.offset;
import static org.atx.dsl.tests.ide.Json.strings;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.atx.dsl.ide.lsp.AtxLanguageServer;

/**
 * A client that speaks plain JSON to a server in this process, and keeps its buffers as an editor
 * would.
 */
final class Editor implements AutoCloseable {
  /** Marks the cursor in a text. */
  static final String CURSOR = "‸";

  private static final int PATIENCE_SECONDS = 60;
  private static final String CAPABILITIES =
      """
      {window: {workDoneProgress: true}, workspace: {codeLens: {refreshSupport: true}}, textDocument: {
        hover: {contentFormat: [markdown]},
        documentSymbol: {hierarchicalDocumentSymbolSupport: true},
        signatureHelp: {signatureInformation: {parameterInformation: {labelOffsetSupport: true}}},
        codeAction: {codeActionLiteralSupport: {codeActionKind: {valueSet: [quickfix]}}}}}
      """;

  private final OutputStream toServer;
  private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();
  private final Map<Integer, CompletableFuture<JsonObject>> responses = new ConcurrentHashMap<>();
  private final Map<String, BlockingQueue<JsonObject>> notifications = new ConcurrentHashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, Integer> versions = new HashMap<>();

  /** The tokens of the progress bars that are showing. */
  private final Set<String> bars = new HashSet<>();

  private String uri = "untitled:Untitled-1";
  private JsonElement initializeResult = JsonNull.INSTANCE;
  private int cursor;
  private int lastId;

  Editor() throws IOException {
    this(Map.of("capabilities", JsonParser.parseString(CAPABILITIES)));
  }

  static Editor uninitialized() throws IOException {
    return new Editor(Map.of());
  }

  Editor(Map<String, ?> initialize) throws IOException {
    Pipe up = Pipe.open();
    Pipe down = Pipe.open();
    toServer = Channels.newOutputStream(up.sink());
    new Thread(
            () ->
                exitStatus.complete(
                    AtxLanguageServer.serve(
                        Channels.newInputStream(up.source()),
                        Channels.newOutputStream(down.sink()),
                        "test")))
        .start();
    Thread reader =
        new Thread(() -> listen(new BufferedInputStream(Channels.newInputStream(down.source()))));
    reader.setDaemon(true);
    reader.start();
    if (!initialize.isEmpty()) {
      initializeResult = request("initialize", initialize);
      send(Map.of("method", "initialized", "params", Map.of()));
    }
  }

  private void listen(InputStream in) {
    try {
      while (true) {
        StringBuilder header = new StringBuilder();
        while (header.indexOf("\r\n\r\n") < 0) {
          int letter = in.read();
          if (letter < 0) {
            throw new EOFException();
          }
          header.append((char) letter);
        }
        byte[] body =
            in.readNBytes(
                Integer.parseInt(header.toString().replace("Content-Length:", "").strip()));
        JsonObject message =
            JsonParser.parseString(new String(body, StandardCharsets.UTF_8)).getAsJsonObject();
        if (message.has("method")) {
          receive(
              message.get("method").getAsString(),
              message.get("params") instanceof JsonObject params ? params : new JsonObject());
        } else {
          Objects.requireNonNull(responses.get(message.get("id").getAsInt())).complete(message);
        }
      }
    } catch (IOException e) {
      responses.values().forEach(response -> response.completeExceptionally(e));
    }
  }

  private void receive(String method, JsonObject params) {
    if (method.equals("$/progress") && !bars.add(params.get("token").getAsString())) {
      bars.removeIf(
          token ->
              token.equals(params.get("token").getAsString())
                  && at(params, "value.kind").getAsString().equals("end"));
    }
    String topic = params.has("diagnostics") ? params.get("uri").getAsString() : method;
    if (params.has("diagnostics")) {
      params.addProperty("complete", bars.stream().noneMatch(token -> token.endsWith(" " + topic)));
    }
    queue(topic).add(params);
  }

  private BlockingQueue<JsonObject> queue(String topic) {
    return notifications.computeIfAbsent(topic, key -> new LinkedBlockingQueue<>());
  }

  void send(Map<String, ?> message) {
    JsonObject json = new Gson().toJsonTree(message).getAsJsonObject();
    json.addProperty("jsonrpc", "2.0");
    byte[] body = json.toString().getBytes(StandardCharsets.UTF_8);
    try {
      toServer.write(
          ("Content-Length: " + body.length + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
      toServer.write(body);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void tell(String method, Map<String, ?> params) {
    send(Map.of("method", method, "params", params));
  }

  JsonObject respond(String method, Map<String, ?> params) {
    CompletableFuture<JsonObject> response = new CompletableFuture<>();
    responses.put(++lastId, response);
    send(Map.of("id", lastId, "method", method, "params", params));
    return response.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
  }

  /** The result of a request; for a refusal, its message. */
  JsonElement request(String method, Map<String, ?> params) {
    JsonObject response = respond(method, params);
    if (response.has("error")) {
      JsonObject error = response.getAsJsonObject("error");
      assertThat(error.get("code").getAsInt()).as(error.toString()).isNotEqualTo(-32603);
      return error.get("message");
    }
    return Objects.requireNonNullElse(response.get("result"), JsonNull.INSTANCE);
  }

  /** Asks about the current file at the cursor. */
  JsonElement ask(String method, Map<String, ?> more) {
    Map<String, Object> params = new HashMap<>(more);
    params.putAll(Map.of("textDocument", Map.of("uri", uri), "position", position(cursor)));
    return request("textDocument/" + method, params);
  }

  JsonElement ask(String method) {
    return ask(method, Map.of());
  }

  /** Sends one of atx's own requests about the current file. */
  JsonElement atx(String method, Map<String, ?> more) {
    Map<String, Object> params = new HashMap<>(more);
    params.put("uri", uri);
    return request("atx/" + method, params);
  }

  Editor open(Path file, String text) {
    return open(file.toUri().toString(), text);
  }

  Editor open(String text) {
    return open(uri, text);
  }

  /** Opens a file or replaces its text, and makes it the current one. */
  Editor open(String file, String marked) {
    uri = file;
    cursor = Math.max(0, marked.indexOf(CURSOR));
    String text = marked.replace(CURSOR, "");
    int version = versions.merge(uri, 1, Integer::sum);
    if (texts.put(uri, text) == null) {
      tell(
          "textDocument/didOpen",
          Map.of(
              "textDocument",
              Map.of("uri", uri, "languageId", "atx", "version", version, "text", text)));
    } else {
      tell(
          "textDocument/didChange",
          Map.of(
              "textDocument",
              Map.of("uri", uri, "version", version),
              "contentChanges",
              List.of(Map.of("text", text))));
    }
    return this;
  }

  /** Replaces a piece of the current file by an incremental change. */
  void type(String old, String text) {
    int start = text().indexOf(old);
    Map<String, ?> range = Map.of("start", position(start), "end", position(start + old.length()));
    texts.put(uri, text().substring(0, start) + text + text().substring(start + old.length()));
    tell(
        "textDocument/didChange",
        Map.of(
            "textDocument",
            Map.of("uri", uri, "version", versions.merge(uri, 1, Integer::sum)),
            "contentChanges",
            List.of(Map.of("range", range, "text", text))));
  }

  void closeFile() {
    texts.remove(uri);
    tell("textDocument/didClose", Map.of("textDocument", Map.of("uri", uri)));
  }

  JsonElement initializeResult() {
    return initializeResult;
  }

  String uri() {
    return uri;
  }

  String text() {
    return Objects.requireNonNull(texts.get(uri));
  }

  /** The next notification of a method. */
  JsonObject next(String topic) {
    try {
      return Objects.requireNonNull(
          queue(topic).poll(PATIENCE_SECONDS, TimeUnit.SECONDS), "nothing came for " + topic);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  List<JsonObject> diagnostics() {
    return diagnostics(uri);
  }

  /** The next complete diagnostics for the latest version of a file. */
  List<JsonObject> diagnostics(String file) {
    JsonObject published = next(file);
    return published.get("complete").getAsBoolean()
            && published.has("version")
            && Objects.equals(versions.get(file), published.get("version").getAsInt())
        ? objects(published.get("diagnostics"))
        : diagnostics(file);
  }

  /** The code actions at the cursor. */
  List<JsonObject> actions() {
    return objects(
        ask(
            "codeAction",
            Map.of(
                "range",
                Map.of("start", position(cursor), "end", position(cursor)),
                "context",
                Map.of("diagnostics", List.of()))));
  }

  /** Applies the code action with a title, and gives the new text. */
  String choose(String title) {
    List<JsonObject> actions = actions();
    assertThat(strings(actions, "title")).contains(title);
    JsonObject action = actions.get(strings(actions, "title").indexOf(title));
    return open(applied(text(), at(action, "edit.changes").getAsJsonObject().get(uri))).text();
  }

  private Map<String, Integer> position(int offset) {
    String before = text().substring(0, offset);
    return Map.of(
        "line",
        (int) before.chars().filter(letter -> letter == '\n').count(),
        "character",
        offset - before.lastIndexOf('\n') - 1);
  }

  /** The part of the current text in the range of an object. */
  String under(JsonElement ranged) {
    return text()
        .substring(
            offset(text(), at(ranged, "range.start")), offset(text(), at(ranged, "range.end")));
  }

  int awaitExit() throws IOException {
    int status = exitStatus.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    toServer.close();
    return status;
  }

  @Override
  public void close() throws IOException {
    request("shutdown", Map.of());
    send(Map.of("method", "exit"));
    assertThat(awaitExit()).isZero();
    assertThat(queue("window/logMessage")).isEmpty();
  }
}
