package org.atx.dsl.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.ide.Json.at;
import static org.atx.dsl.tests.ide.Json.objects;
import static org.atx.dsl.tests.ide.Json.string;
import static org.atx.dsl.tests.ide.Json.strings;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class RunningTest extends ServerTest {
  private static final String SPEC =
      """
      transducer T : text -> text {
        accepting state a {
          take "<b>" emit "B" -> b
          on [a-z😀] emit it
        }
        state b { eps emit "!" -> c }
        accepting state c concern Bold {}
      }
      test T on "a<b>" gives "aB!"
      test T on "a" rejects
      """;

  private static String frame(JsonObject frame) {
    return objects(frame.get("fired")).stream()
            .map(move -> string(move, "state") + string(move, "index") + " ")
            .collect(Collectors.joining())
        + objects(frame.get("active")).stream()
            .map(
                state ->
                    "> "
                        + string(state, "state")
                        + (at(state, "taking").getAsBoolean() ? "… " : " ")
                        + string(state, "output"))
            .collect(Collectors.joining());
  }

  @Test
  void tracesEachStep() {
    JsonElement trace = editor.open(SPEC).atx("trace", Map.of("input", "😀<b>"));
    assertThat(objects(at(trace, "frames")).stream().map(RunningTest::frame))
        .containsExactly(
            "> a \"\"",
            "a1 > a \"😀\"",
            "a0 > a… \"😀B\"",
            "a0 > a… \"😀B\"",
            "a0 b0 > c \"😀B!\"",
            "> c \"😀B!\"");
    assertThat(string(trace, "frames.4.concerns.0")).isEqualTo("Bold");
    assertThat(
            List.of(string(trace, "letters.0"), string(trace, "output"), string(trace, "verdict")))
        .containsExactly("😀", "\"😀B!\"", "accepted");
    assertThat(string(editor.atx("trace", Map.of("input", "a1b")), "verdict"))
        .startsWith("stuck at \"1\" in state a");
    assertThat(editor.atx("trace", Map.of("input", "a".repeat(2001))).getAsString())
        .contains("up to 2000 letters");
  }

  @Test
  void readsEventsAndSaysWhatIsWrongWithThem() {
    editor.open(
        "event e(n: int)\ntransducer T : events -> text { state s { on e($n) emit $n } }\nword broken = missing // last");
    assertThat(string(editor.atx("trace", Map.of("input", "e(1)\ne(n: 2)")), "output"))
        .isEqualTo("\"12\"");
    assertThat(editor.atx("trace", Map.of("input", "f")).getAsString())
        .startsWith("in the input: there is no word or event 'f'");
    assertThat(editor.atx("trace", Map.of("input", "e(1")).getAsString())
        .isEqualTo("in the input: the last event is not complete");
    assertThat(editor.atx("trace", Map.of("input", "e(1)) accepts test T on (e(2)")).getAsString())
        .contains("goes on after");
    assertThat(editor.atx("trace", Map.of("transducer", "U")).getAsString())
        .contains("has no transducer 'U'");
  }

  @Test
  void namesTheKeyOfEachStep() {
    editor.open(
        "event e(n: int)\ntransducer T : events -> text per $k { state a { on e($k) emit $k -> b } state b { on e($k) emit \"again\" } }");
    JsonElement trace = editor.atx("trace", Map.of("input", "e(1) e(2) e(1)"));
    assertThat(
            objects(at(trace, "frames")).stream()
                .map(
                    each ->
                        string(each, "position") + " " + string(each, "key") + ": " + frame(each)))
        .containsSubsequence(
            "1 $k = 1: a0 > b \"1\"", "2 $k = 2: a0 > b \"2\"", "3 $k = 1: b0 > b \"again\"");
    assertThat(string(trace, "output")).isEqualTo("\"12again\"");
  }

  @Test
  void drawsWithAWayBackToTheSource() {
    JsonElement picture = editor.open(SPEC).atx("diagram", Map.of("transducer", "T"));
    assertThat(string(picture, "svg"))
        .contains("data-state=\"c\"", "&lt;b&gt;")
        .doesNotContain("<b>");
    assertThat(editor.under(at(picture, "states.2.location"))).isEqualTo("c");
    assertThat(editor.under(at(picture, "states.0.transitions.1"))).isEqualTo("on [a-z😀] emit it");
    assertThat(string(picture, "example")).isEqualTo("a<b>");
    assertThat(strings(objects(editor.atx("transducers", Map.of())), "name")).containsExactly("T");
    assertThat(
            editor.open("transducer T :").atx("diagram", Map.of("transducer", "T")).getAsString())
        .startsWith("untitled:1:15: expected");
  }

  @Test
  void listsAndRunsTests() {
    editor.open(SPEC + "test T on nothing accepts");
    assertThat(strings(objects(editor.atx("listTests", Map.of())), "label"))
        .hasSize(3)
        .contains("test T on \"a\" rejects");
    List<JsonObject> outcomes = objects(editor.atx("runTests", Map.of()));
    assertThat(strings(outcomes, "status")).containsExactly("passed", "failed", "broken");
    assertThat(string(outcomes.get(2), "message")).contains("'nothing'");
  }

  @Test
  void comparesWithTheSavedVersion() throws IOException {
    String saved = "transducer T : text -> text { accepting state s { on \"a\" emit \"a\" } }";
    assertThat(editor.open(saved).atx("compare", Map.of()).getAsString())
        .contains("not been saved");
    editor.open(write("t.atx", saved), saved.replace("emit \"a\"", "emit it"));
    assertThat(string(editor.atx("compare", Map.of()), "change")).isEqualTo("none");
    editor.type("on \"a\"", "take \"a\"+");
    assertThat(string(editor.atx("compare", Map.of()), "change")).isEqualTo("steps");
    editor.type("take \"a\"+", "on [ab]");
    JsonElement changed = editor.atx("compare", Map.of());
    assertThat(List.of(string(changed, "change"), string(changed, "witness")))
        .containsExactly("behaviour", "b");
    editor.type("-> text", "-> set");
    assertThat(editor.atx("compare", Map.of()).getAsString()).contains("cannot be compared");
  }

  @Test
  void eachLensDoesItsJobAndOnlyItsOwnGeneratesJava() throws IOException {
    List<JsonObject> lenses = objects(editor.open(write("t.atx", SPEC), SPEC).ask("codeLens"));
    assertThat(strings(lenses, "command.title"))
        .containsExactly("Run", "Run 2 tests", "Diagram", "Compare with saved", "Generate Java");
    Path java = folder.resolve("generated/T.java");
    List<String> messages = new ArrayList<>();
    for (JsonObject lens : lenses) {
      assertThat(java).doesNotExist();
      editor.request(
          "workspace/executeCommand",
          Map.of(
              "command", at(lens, "command.command"), "arguments", at(lens, "command.arguments")));
      messages.add(string(editor.next("window/showMessage"), "message"));
    }
    assertThat(messages.get(0)).isEqualTo("T on \"a<b>\" gives \"aB!\" (accepted)");
    assertThat(messages.get(1)).startsWith("1 of 2 passed\nline 10: T accepts");
    assertThat(Path.of(messages.get(2).replace("The diagram is in ", "")))
        .content(StandardCharsets.UTF_8)
        .startsWith("<svg");
    assertThat(messages.get(3)).isEqualTo("T is equivalent to the saved version.");
    assertThat(java).content(StandardCharsets.UTF_8).contains("package generated;", "class T");
  }

  @Test
  void neverGeneratesOverAFileOfTheUser() throws IOException {
    Path own = write("T.java", "class T {}");
    editor.open(folder.resolve("t.atx"), SPEC);
    assertThat(editor.atx("generate", Map.of("packageName", "")).getAsString())
        .contains("atx did not write it");
    assertThat(own).hasContent("class T {}");
    assertThat(editor.atx("generate", Map.of("packageName", "a b")).getAsString())
        .contains("'a b'");
    assertThat(string(editor.atx("generate", Map.of("packageName", "a.b", "folder", "src")), "0"))
        .isEqualTo(folder.resolve("src/a/b/T.java").toUri().toString());
  }
}
