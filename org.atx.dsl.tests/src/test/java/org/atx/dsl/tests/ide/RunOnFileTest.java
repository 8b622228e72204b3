package org.atx.dsl.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.ide.Json.at;
import static org.atx.dsl.tests.ide.Json.objects;
import static org.atx.dsl.tests.ide.Json.string;
import static org.atx.dsl.tests.ide.Json.strings;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RunOnFileTest extends ServerTest {
  private static final String LOGINS =
      """
      event failed(host: string) from `Failed from (?<host>\\S+)`
      stuttering transducer Logins : events -> events per $host {
        state quiet { on failed($host) -> once }
        state once { on failed($host) emit failed($host) concern Again -> quiet }
      }
      """;

  private JsonElement runOn(Path file) {
    return editor.atx("runOnFile", Map.of("file", file.toUri().toString(), "workDoneToken", "run"));
  }

  private static String output(JsonElement report) throws IOException {
    return Files.readString(Path.of(URI.create(string(report, "output"))));
  }

  private JsonElement playground(Path file, JsonElement problem) {
    return editor.atx(
        "trace", Map.of("file", file.toUri().toString(), "moment", at(problem, "moment")));
  }

  @Test
  void textGivesAnOutputToCompareAndShowsWhereItIsStuck() throws IOException {
    editor.open(
        "transducer T : text -> text { accepting state s { on \"a\" emit \"b\" on [^a!] emit it } }");
    Path file = write("in.txt", "a line\n".repeat(5_000) + "😀a!a");
    JsonElement report = runOn(file);
    assertThat(string(report, "comparable")).isEqualTo("true");
    assertThat(output(report)).isEqualTo("b line\n".repeat(5_000) + "😀b");
    JsonElement problem = at(report, "problems.0");
    assertThat(string(problem, "mark.message")).startsWith("stuck at \"!\" in state s");
    assertThat(at(problem, "mark.location.range.start").toString())
        .isEqualTo("{\"line\":5000,\"character\":3}");
    assertThat(string(editor.next("$/progress"), "value.kind")).isEqualTo("begin");

    JsonElement trace = playground(file, problem);
    assertThat(at(trace, "letters").toString()).endsWith("\"😀\",\"a\",\"!\"]");
    assertThat(objects(at(trace, "frames"))).hasSize(200);
    assertThat(objects(at(trace, "frames.199.active"))).isEmpty();
  }

  @Test
  void aTextWithNothingToReportGoesThroughATable() throws IOException {
    editor.open("transducer T : text -> text { state s { on \"ä\" emit \"ae\" else emit it } }");
    JsonElement report = runOn(write("in.txt", "Bär\r\n"));
    assertThat(string(report, "summary")).isEqualTo("T has read all of in.txt.");
    assertThat(output(report)).isEqualTo("Baer\r\n");
  }

  @Test
  void aConcernInALogLeadsToItsTransitionAndToTheStepsOfItsKey() throws IOException {
    editor.open(LOGINS);
    Path file =
        write("auth.log", "Failed from a\nnoise\nFailed from b\nFailed from a\nFailed from a\n");
    JsonElement report = runOn(file);
    assertThat(string(report, "summary"))
        .startsWith("Logins on auth.log: 4 events read, 1 concern.");
    assertThat(output(report)).isEqualTo("failed(\"a\")\n");
    JsonElement problem = at(report, "problems.0");
    assertThat(string(problem, "mark.message")).isEqualTo("Again for $host = \"a\" (Logins)");
    assertThat(string(problem, "mark.location.range.start.line")).isEqualTo("3");
    assertThat(editor.under(at(problem, "cause"))).startsWith("on failed($host) emit");

    JsonElement trace = playground(file, problem);
    assertThat(at(trace, "letters").getAsJsonArray()).hasSize(2);
    List<JsonObject> frames = objects(at(trace, "frames"));
    assertThat(string(frames.get(frames.size() - 1), "concerns.0")).isEqualTo("Again");
  }

  @Test
  void allConcernsAreCountedAndTheFirstAreListed() throws IOException {
    editor.open(LOGINS);
    JsonElement report = runOn(write("auth.log", "Failed from a\n".repeat(3_000)));
    assertThat(objects(at(report, "problems"))).hasSize(1_000);
    assertThat(string(report, "summary")).contains("1500 concerns; the first 1000 are listed");
  }

  @Test
  void aConcernInCComesWithItsPath() throws IOException {
    editor.open(
        """
        stuttering transducer Twice : c -> c {
          state free { on `lock()` -> held }
          state held { on `lock()` -> bad }
          accepting state bad concern DoubleLock {}
        }
        """);
    Path file = write("a.c", "void lock(void);\nvoid work(void) {\n  lock();\n  lock();\n}\n");
    JsonElement problem = at(runOn(file), "problems.0");
    assertThat(string(problem, "mark.message")).isEqualTo("DoubleLock (Twice), possible");
    assertThat(string(problem, "mark.location.uri")).isEqualTo(file.toUri().toString());
    assertThat(editor.under(at(problem, "cause"))).isEqualTo("on `lock()` -> bad");
    assertThat(strings(objects(at(problem, "path")), "message"))
        .containsSubsequence("lock()  -> held", "lock()  -> bad");
  }

  @Test
  void aFileThatCannotBeReadIsNamedWithTheCause() throws IOException {
    editor.open(LOGINS);
    assertThat(runOn(folder.resolve("none.log")).getAsString())
        .contains("none.log", "no such file");
    editor.open("transducer T : text -> text { state s { else } }");
    assertThat(
            runOn(Files.write(folder.resolve("bad.txt"), new byte[] {'a', 'b', (byte) 0xff, 'c'}))
                .getAsString())
        .contains("bad.txt", "UTF-8");
  }
}
