package org.atx.dsl.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.ide.Json.at;
import static org.atx.dsl.tests.ide.Json.objects;
import static org.atx.dsl.tests.ide.Json.string;
import static org.atx.dsl.tests.ide.Json.strings;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NavigationTest extends ServerTest {
  private static final String SPEC =
      """
      event open(fd: int) from `open (?<fd>\\d+)`
      word pair($x) = $x $x
      /**
       * Says <b>what</b> was opened.
       */
      transducer T : events -> text {
        state a emits "in" {
          eps emit "x" -> b
        }
        accepting state b concern Seen {
          on open(fd: $n) open emit "😀${n} \\${n}" $n
          on open($n) end emit pair($n) -> c
        }
        accepting state c concern Seen {}
      }
      test T on open(1) reaches Seen
      """;

  private String hover(String piece) {
    return string(editor.open(before(piece, SPEC)).ask("hover"), "contents.value");
  }

  @Test
  void hoversTellWhatAtxKnowsAndKeepTextFromBeingMarkup() {
    assertThat(hover("T :"))
        .contains("transducer T : events -> text", "Says \\<b\\>what\\<\\/b\\> was opened");
    assertThat(hover("T on").replace("\\", ""))
        .contains("Deterministic: yes", "Lookahead: 1 letter");
    assertThat(hover("a emits").replace("\\", ""))
        .contains("Emits on entry: \"in\"", "Closure: b, with the output ");
    assertThat(hover("n} ").replace("\\", "")).contains("$n: int", "the field fd of open");
    assertThat(
            string(editor.open(before("T :", OVERLAP)).ask("hover"), "contents.value")
                .replace("\\", ""))
        .contains("Deterministic: no; on \"b\"");
    assertThat(editor.open("wo‸rd w = any").ask("hover").isJsonNull()).isTrue();
  }

  private JsonElement rename(String marked, String name) {
    return editor.open(marked).ask("rename", Map.of("newName", name));
  }

  private String renamed(String piece, String name) {
    return Json.applied(SPEC, at(rename(before(piece, SPEC), name), "changes.untitled:Untitled-1"));
  }

  @Test
  void renamesEachKindOfNameWithinItsScope() {
    assertThat(renamed("n} ", "$fd"))
        .isEqualTo(
            SPEC.replace(
                "$n) open emit \"😀${n} \\${n}\" $n", "$fd) open emit \"😀${fd} \\${n}\" $fd"));
    assertThat(renamed("$x $x", "y")).isEqualTo(SPEC.replace("$x", "$y"));
    assertThat(renamed("fd: $n", "file")).isEqualTo(SPEC.replace("fd", "file"));
    assertThat(renamed("Seen {}", "Met")).isEqualTo(SPEC.replace("Seen", "Met"));
    assertThat(renamed("b concern", "start"))
        .isEqualTo(SPEC.replace("-> b", "-> ^start").replace("state b", "state ^start"));
    assertThat(string(editor.open(before("$x $x", SPEC)).ask("prepareRename"), "placeholder"))
        .isEqualTo("x");
  }

  @Test
  void renamesTheHolesOfCButNothingInItsStringsOrInARegularExpression() {
    String text =
"""
word freeing($p) = `free($p)`
transducer T : c -> c per $p {
  state q { on freeing($p) | `use($p, $_)` where $p matches `$p` emit `log("$p", $p);` }
}
""";
    assertThat(
            Json.applied(
                text, at(rename(before("$p) =", text), "q"), "changes.untitled:Untitled-1")))
        .isEqualTo(text.replace("($p) = `free($p)`", "($q) = `free($q)`"));
    assertThat(
            Json.applied(
                    text, at(rename(before("p, $_", text), "q"), "changes.untitled:Untitled-1"))
                .lines()
                .skip(1))
        .containsExactly(
            "transducer T : c -> c per $q {",
            "  state q { on freeing($q) | `use($q, $_)` where $q matches `$p` emit `log(\"$p\", $q);` }",
            "}");
  }

  @Test
  void refusesARenameThatWouldChangeTheMeaning() {
    assertThat(rename(before("b concern", SPEC), "c").getAsString()).contains("declared twice");
    assertThat(rename(before("b concern", SPEC), "2 b").getAsString()).contains("is no name");
    assertThat(rename("word w = ‸$a $b", "b").getAsString())
        .contains("already means something else");
    assertThat(rename("word ‸w($a) = $a word v = upper(\"a\")", "upper").getAsString())
        .contains("already means something else");
    assertThat(rename("word v = ‸upper(\"a\")", "x").getAsString()).contains("built in");
    assertThat(rename("word ‸w = any\nword v = ) w", "x").getAsString()).contains("syntax error");
  }

  @Test
  void followsNamesAcrossImportsAndIntoClosedFiles() throws IOException {
    String library = write("lib.atx", "// 😀\nword digit = [0-9]").toUri().toString();
    String closed =
        write("closed.atx", "import \"lib.atx\" word two = digit digit").toUri().toString();
    write("stranger.atx", "word digit = any word d = digit");
    Path main = folder.resolve("main.atx");
    editor.open(main, "import \"lib.atx\" word n = di‸git+");
    JsonElement definition = at(editor.ask("definition"), "0");
    assertThat(string(definition, "uri")).isEqualTo(library);
    assertThat(at(definition, "range.start")).hasToString("{\"line\":1,\"character\":5}");
    assertThat(
            strings(
                objects(
                    editor.ask(
                        "references", Map.of("context", Map.of("includeDeclaration", false)))),
                "uri"))
        .containsExactly(closed, closed, main.toUri().toString());
    JsonObject changes =
        at(editor.ask("rename", Map.of("newName", "d")), "changes").getAsJsonObject();
    assertThat(changes.keySet())
        .containsExactlyInAnyOrder(library, closed, main.toUri().toString());
    assertThat(Json.applied("import \"lib.atx\" word two = digit digit", changes.get(closed)))
        .endsWith("two = d d");
    assertThat(editor.ask("rename", Map.of("newName", "two")).getAsString()).contains("closed.atx");
    assertThat(string(editor.open("import \"li‸b.atx\"").ask("definition"), "0.uri"))
        .isEqualTo(library);
  }

  @Test
  void refusesToRenameOneOfTwoDeclarationsOfAnEvent() throws IOException {
    write("lib.atx", "event e word w = e");
    editor.open(folder.resolve("main.atx"), "");
    assertThat(rename("import \"lib.atx\" event ‸e", "f").getAsString())
        .contains("in another file too");
  }

  @Test
  void findsAParameterFromInsideAString() {
    editor.open(before("n} ", SPEC));
    assertThat(objects(editor.ask("documentHighlight")).stream().map(editor::under))
        .containsExactly("$n", "n", "$n");
    assertThat(Json.offset(SPEC, at(editor.ask("definition"), "0.range.start")))
        .isEqualTo(SPEC.indexOf("$n"));
  }

  @Test
  void outlinesFoldsAndSearches() throws IOException {
    List<JsonObject> outline = objects(editor.open(SPEC).ask("documentSymbol"));
    assertThat(strings(outline, "name")).containsExactly("open", "pair", "T");
    assertThat(strings(objects(outline.get(2).get("children")), "name"))
        .containsExactly("a", "b", "c");
    assertThat(
            objects(editor.ask("foldingRange")).stream()
                .map(fold -> string(fold, "startLine") + "-" + string(fold, "endLine")))
        .containsExactly("2-4", "5-13", "6-7", "9-11");
    Files.createDirectory(folder.resolve("deep"));
    write("deep/x.atx", "transducer EscapeHtml : text -> text { state s {} }");
    try (Editor other =
        new Editor(
            Map.of(
                "capabilities",
                Map.of(),
                "workspaceFolders",
                List.of(Map.of("name", "w", "uri", folder.toUri().toString()))))) {
      assertThat(
              strings(objects(other.request("workspace/symbol", Map.of("query", "eht"))), "name"))
          .containsExactly("EscapeHtml");
    }
  }

  @Test
  void coloursNamesByWhatTheyMean() throws IOException {
    JsonElement types =
        at(editor.initializeResult(), "capabilities.semanticTokensProvider.legend.tokenTypes");
    String text = "event e(f: int) /* a\nb */ word w($x) = \"😀${x}!\" e(f: 1) [a]";
    JsonArray data = at(editor.open(text).ask("semanticTokens/full"), "data").getAsJsonArray();
    List<String> tokens = new ArrayList<>();
    int line = 0;
    int column = 0;
    for (int i = 0; i < data.size(); i += 5) {
      line += data.get(i).getAsInt();
      column = data.get(i + 1).getAsInt() + (data.get(i).getAsInt() == 0 ? column : 0);
      tokens.add(
          text.lines().toList().get(line).substring(column, column + data.get(i + 2).getAsInt())
              + "="
              + string(types, data.get(i + 3).toString()));
    }
    assertThat(tokens)
        .containsExactly(
            "event=keyword",
            "e=event",
            "f=property",
            "int=type",
            "/* a=comment",
            "b */=comment",
            "word=keyword",
            "w=function",
            "$x=parameter",
            "\"😀${=string",
            "x=parameter",
            "}!\"=string",
            "e=event",
            "f=property",
            "1=number",
            "[a]=regexp");
  }

  @Test
  void formatsOnlyWhatItCanRead() {
    Map<String, ?> options = Map.of("options", Map.of("tabSize", 2, "insertSpaces", true));
    String text = "word a = any\r\nword   b=\"😀\"\r\nword c = any\r\n";
    assertThat(Json.applied(text, editor.open(text).ask("formatting", options)))
        .isEqualTo(text.replace("  b=", "b = "));
    assertThat(objects(editor.open("word   b=").ask("formatting", options))).isEmpty();
  }
}
