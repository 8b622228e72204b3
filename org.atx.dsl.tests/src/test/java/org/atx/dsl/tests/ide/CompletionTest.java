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
import java.util.stream.Stream;
import org.atx.dsl.scoping.Library;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompletionTest extends ServerTest {
  private static final String LATER =
      """

      /** Opens a file. */
      event open(fd: int, path: string)
      word tag($name) = "<" $name ">"
      transducer Other : text -> text { accepting state far concern Leak {} }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '\'',
      textBlock =
          """
      ‸ ¦ transducer,import,@allow,transducer … ¦ state,open,Other
      transducer T : ‸ ¦ text,events ¦ set,open
      transducer T : text -> s‸ ¦ set ¦ state
      event e(x: ‸ ¦ int,bool ¦ text
      transducer T : text -> text { ‸ ¦ state,accepting,start ¦ on,tag
      transducer T : text -> text { state a { ‸ ¦ on,take,else,eps ¦ state,tag
      transducer T : text -> text { state a { on any -> ‸ } state ^start {} } ¦ a,^start,trap,bottom ¦ far,tag,then
      transducer T : text -> text { state a { on ‸ ¦ tag,any,end,not ¦ open,it,Other,entry
      transducer T : events -> text { state a { on o‸ ¦ open ¦ it
      transducer T : events -> text { state a { on open(path: $p, ‸ ¦ fd:,$p ¦ path:,open
      transducer T($q) : events -> text { state a { on open($z) on open($fd) emit ‸ ¦ $q,$fd,it,upper ¦ $z,open,end
      transducer T : events -> text { state a { on open($fd) where ‸ ¦ $fd ¦ open,any
      transducer T : c -> c { state a { on `f($p, $_)` where ‸ ¦ $p ¦ $_,any
      transducer T : text -> text { state a { take any as $x emit $x then ‸ ¦ tag ¦ $x,it
      transducer T : text -> text { state a { on $x emit "😀${‸ ¦ x ¦ tag,$x
      transducer T : text -> text { state a { on ) ) on any -> ‸ ¦ a ¦ far
      test ‸ ¦ Other,reduce ¦ tag
      test Other on "a" ‸ ¦ gives,accepts,reaches ¦ equiv,end
      test Other on "a" reaches ‸ ¦ Leak ¦ far
      assert Other ‸ ¦ equiv,refines ¦ gives
      transducer M = merge(‸ ¦ Other ¦ tag,any,far
      transducer M = merge(Other, {‸ ¦ far ¦ tag
      transducer M = eliminate(Other, ‸ ¦ regular,joining ¦ Other
      transducer M = widenInputs(Other, fields(open, ‸ ¦ fd,path ¦ tag
      @allow(unused, epsilon-l‸ ¦ epsilon-loop ¦ syntax,tag
      """)
  void proposesWhatFitsInHalfTypedText(String typed, String wanted, String unwanted) {
    assertThat(labels(typed + LATER))
        .contains(wanted.split(",", -1))
        .doesNotContain(unwanted.split(",", -1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"// a ‸", "/* a ‸ */", "word w = \"a ‸\"", "word w = [a‸]", "word w = 1‸"})
  void proposesNothingInCommentsAndLiterals(String typed) {
    assertThat(labels(typed + LATER)).isEmpty();
  }

  private List<String> labels(String text) {
    return strings(objects(editor.open(text).ask("completion")), "label");
  }

  @Test
  void insertsAnEventWithItsFieldsAsASnippetOrAsText() throws IOException {
    String text = "transducer T : events -> text { state a { on op‸ } }" + LATER;
    JsonObject plain = open(editor, text);
    assertThat(editor.under(plain.get("textEdit"))).isEqualTo("op");
    assertThat(string(plain, "textEdit.newText")).isEqualTo("open($fd, $path)");
    assertThat(string(plain, "documentation")).isEqualTo("Opens a file.");
    try (Editor other =
        new Editor(
            Map.of(
                "capabilities",
                JsonParser.parseString(
                    "{textDocument: {completion: {completionItem: {snippetSupport: true}}}}")))) {
      assertThat(string(open(other, text), "textEdit.newText"))
          .isEqualTo("open(${1:\\$fd}, ${2:\\$path})");
    }
  }

  private static JsonObject open(Editor editor, String text) {
    return objects(editor.open(text).ask("completion")).stream()
        .filter(item -> string(item, "label").equals("open"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void proposesFilesAndTheirNames() throws IOException {
    write("lib.atx", "word fromLib = any");
    write("notes.txt", "");
    editor.open(folder.resolve("main.atx"), "");
    assertThat(labels("import \"‸\""))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(Stream.of("lib.atx"), Library.NAMES.stream()).toList());
    assertThat(labels("import \"lib.atx\"\nword w = ‸")).contains("fromLib");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      word w = open(‸ ¦ open(fd: int, path: string) ¦ fd: int
      word w = open(1, ("a" ‸ ¦ open(fd: int, path: string) ¦ path: string
      word w = open(path: ‸ ¦ open(fd: int, path: string) ¦ path: string
      word w = tag(upper(any) ‸ ¦ tag($name) ¦ $name
      word w = tag(hex($x, ‸ ¦ hex(x, width) ¦ width
      transducer M = merge(Other, {a, ‸ ¦ merge(T, {p, q}, ...) ¦ {p, q}
      """)
  void showsTheSignatureAndItsActiveParameter(String typed, String label, String active) {
    JsonElement help = editor.open(typed + LATER).ask("signatureHelp");
    JsonElement span =
        at(help, "signatures.0.parameters." + string(help, "activeParameter") + ".label");
    assertThat(string(help, "signatures.0.label")).isEqualTo(label);
    assertThat(label.substring(at(span, "0").getAsInt(), at(span, "1").getAsInt()))
        .isEqualTo(active);
  }
}
