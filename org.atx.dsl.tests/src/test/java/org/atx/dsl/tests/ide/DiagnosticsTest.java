package org.atx.dsl.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.ide.Json.at;
import static org.atx.dsl.tests.ide.Json.objects;
import static org.atx.dsl.tests.ide.Json.string;
import static org.atx.dsl.tests.ide.Json.strings;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.atx.dsl.ide.Workspace;
import org.junit.jupiter.api.Test;

class DiagnosticsTest extends ServerTest {
  @Test
  void showsNondeterminismWithItsWitnessAndItsRivalAfterEmoji() {
    JsonObject found = editor.open(OVERLAP).diagnostics().get(0);
    assertThat(string(found, "code")).isEqualTo("nondeterministic");
    assertThat(string(found, "severity")).isEqualTo("2");
    assertThat(string(found, "message")).startsWith("on \"b\", ");
    assertThat(string(found, "data.witness")).isEqualTo("b");
    assertThat(
            List.of(editor.under(found), editor.under(at(found, "relatedInformation.0.location"))))
        .containsExactlyInAnyOrder("on [a-c] emit \"x\" -> b", "on \"b\" emit \"y\"");
    editor.type("a-c", "ac");
    assertThat(editor.diagnostics()).isEmpty();
  }

  @Test
  void showsLoopsEquivalenceAndFailedClaims() {
    List<JsonObject> found =
        editor
            .open(
                """
        transducer L : text -> text { state a { eps emit "x" -> b } state b { eps -> a } }
        transducer A : text -> text { accepting state s { on any emit it } }
        transducer B : text -> text { accepting state s { else emit it } }
        test A on "a" gives "b"
        transducer C : text -> text { state s { on any } }
        assert C equiv A
        """
                    .replace("\n", "\r\n"))
            .diagnostics();
    assertThat(strings(found, "code"))
        .containsExactly(
            "divergent-loop", "equivalent-transducers", "test-failed", "assertion-failed");
    assertThat(found.stream().map(editor::under))
        .containsExactly(
            "eps emit \"x\" -> b", "B", "test A on \"a\" gives \"b\"", "assert C equiv A");
    assertThat(editor.under(at(found.get(0), "relatedInformation.0.location")))
        .isEqualTo("eps -> a");
  }

  @Test
  void rechecksImportersWhenABufferOrTheDiskChanges() throws IOException {
    String main = folder.resolve("main.atx").toUri().toString();
    editor.open(
        main,
        "import \"a lib.atx\"\ntransducer T : text -> text { state s { on w emit it } }\ntest T on \"a\" gives \"a\"");
    assertThat(strings(editor.diagnostics(), "code")).containsExactly("bad-import");
    Path library = write("a lib.atx", "word w = \"a\"");
    editor.tell(
        "workspace/didChangeWatchedFiles",
        Map.of("changes", List.of(Map.of("uri", library.toUri().toString(), "type", 1))));
    assertThat(editor.diagnostics(main)).isEmpty();
    editor.open(library, "word w = \"b\"");
    assertThat(strings(editor.diagnostics(main), "code")).containsExactly("test-failed");
    editor.type("\"b\"", "");
    assertThat(string(editor.diagnostics(main).get(0), "relatedInformation.0.location.uri"))
        .isEqualTo(library.toUri().toString());
    editor.closeFile();
    assertThat(editor.diagnostics(main)).isEmpty();
  }

  @Test
  void importsABufferThatWasNeverSaved() {
    editor.open(folder.resolve("new.atx"), "word w = \"a\"");
    assertThat(
            editor.open(folder.resolve("main.atx"), "import \"new.atx\" word v = w").diagnostics())
        .isEmpty();
    assertThat(
            string(
                editor.open("untitled:Untitled-2", "import \"new.atx\"").diagnostics().get(0),
                "message"))
        .contains("save it first");
  }

  @Test
  void clearsTheDiagnosticsOfAClosedFile() {
    assertThat(editor.open("word").diagnostics()).hasSize(1);
    editor.closeFile();
    assertThat(objects(editor.next("untitled:Untitled-1").get("diagnostics"))).isEmpty();
  }

  @Test
  void checksOnlyTheTransducerThatHasChanged() {
    String text =
        "transducer One : text -> text { state s { on \"①\" } }\ntransducer Two : text -> set { state s { on \"②\" } }";
    long start = Workspace.checksRun();
    editor.open(text).diagnostics();
    long both = Workspace.checksRun();
    editor.open("// moved\n" + text).diagnostics();
    assertThat(Workspace.checksRun()).isEqualTo(both);
    editor.type("②", "③");
    editor.diagnostics();
    assertThat(Workspace.checksRun() - both).isPositive().isEqualTo((both - start) / 2);
  }

  @Test
  void anEditCancelsTheRunningCheck() {
    // Each pair spends a whole budget on the question whether it is one of twins.
    StringBuilder slow = new StringBuilder();
    for (int i = 0; i < 300; i++) {
      slow.append(
          StagesTest.SLOW_PAIR
              .replace("Split", "Split" + i)
              .replace("Whole", "Whole" + i)
              .replace("=", Character.toString(0x4E00 + i)));
    }
    long before = Workspace.checksRun();
    editor.open(slow.toString());
    while (Workspace.checksRun() == before) {
      assertThat(objects(editor.ask("documentSymbol"))).hasSize(600);
    }
    editor.open("word");
    assertThat(string(editor.next("untitled:Untitled-1"), "version")).isEqualTo("2");
    assertThat(Workspace.checksRun() - before).isLessThan(300);
  }
}
