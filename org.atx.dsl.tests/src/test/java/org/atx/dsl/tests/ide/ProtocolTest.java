package org.atx.dsl.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.ide.Json.at;
import static org.atx.dsl.tests.ide.Json.objects;
import static org.atx.dsl.tests.ide.Json.string;
import static org.atx.dsl.tests.ide.Json.strings;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What LSP 3.17 asks of a server, above all towards a client that announces little. */
class ProtocolTest extends ServerTest {
  private static final Map<String, ?> BARE = Map.of("capabilities", Map.of());
  private static final String SPEC =
      """
      /** A *pair*. */
      word pair($left, $right) = $left $right
      transducer T : text -> text { state s { on pair("a", ‸"b") -> nope } }
      """;

  @Test
  void requestsAreRefusedBeforeInitializeAndAfterShutdown() throws IOException {
    Editor early = Editor.uninitialized();
    assertThat(string(early.respond("shutdown", Map.of()), "error.code")).isEqualTo("-32002");
    early.open("word");
    early.request("initialize", BARE);
    assertThat(early.ask("foldingRange").getAsString()).contains("there is no file");
    assertThat(string(early.respond("initialize", BARE), "error.code")).isEqualTo("-32600");
    early.request("shutdown", Map.of());
    assertThat(string(early.respond("workspace/symbol", Map.of("query", "")), "error.code"))
        .isEqualTo("-32600");
    early.send(Map.of("method", "exit"));
    assertThat(early.awaitExit()).isZero();
  }

  @Test
  void theServerEndsWithItsParent() throws IOException {
    Process parent = new ProcessBuilder("cat").start();
    Editor orphan = new Editor(Map.of("capabilities", Map.of(), "processId", parent.pid()));
    assertThat(orphan.open("word").diagnostics()).hasSize(1);
    parent.destroy();
    assertThat(orphan.awaitExit()).isOne();
  }

  @Test
  void aBareClientGetsPlainForms() throws IOException {
    try (Editor bare = new Editor(BARE)) {
      List<JsonObject> symbols = objects(bare.open(SPEC).ask("documentSymbol"));
      assertThat(strings(symbols, "name")).containsExactly("pair", "T", "s");
      assertThat(string(symbols.get(2), "containerName")).isEqualTo("T");
      assertThat(bare.under(at(symbols.get(2), "location"))).startsWith("state s");
      assertThat(string(bare.ask("signatureHelp"), "signatures.0.parameters.1.label"))
          .isEqualTo("$right");
      JsonElement hover =
          bare.open(before("pair(\"", SPEC.replace(Editor.CURSOR, ""))).ask("hover");
      assertThat(string(hover, "contents.kind")).isEqualTo("plaintext");
      assertThat(string(hover, "contents.value")).contains("A *pair*.").doesNotContain("```");
      assertThat(bare.open(before("nope", bare.text())).actions()).isEmpty();
    }
  }

  @Test
  void withoutLiteralsAnActionIsACommandThatAppliesItsEdit() throws IOException {
    try (Editor old =
        new Editor(
            Map.of("capabilities", JsonParser.parseString("{workspace: {applyEdit: true}}")))) {
      JsonObject action =
          old.open(before("nope", SPEC.replace(Editor.CURSOR, ""))).actions().get(0);
      assertThat(action.keySet()).containsExactlyInAnyOrder("title", "command", "arguments");
      old.request(
          "workspace/executeCommand",
          Map.of("command", action.get("command"), "arguments", action.get("arguments")));
      JsonElement edits =
          at(old.next("workspace/applyEdit"), "edit.changes").getAsJsonObject().get(old.uri());
      assertThat(Json.applied(old.text(), edits)).contains("state nope {}");
    }
  }

  @Test
  void localhostIsLocal() throws IOException {
    write("words.atx", "word w = \"a\"");
    String main = "file://localhost" + folder.resolve("main.atx").toUri().getRawPath();
    assertThat(editor.open(main, "import \"words.atx\" word v = w").diagnostics()).isEmpty();
  }
}
