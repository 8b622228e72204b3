package org.atx.dsl.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.ide.Json.at;
import static org.atx.dsl.tests.ide.Json.objects;
import static org.atx.dsl.tests.ide.Json.string;
import static org.atx.dsl.tests.ide.Json.strings;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import org.atx.dsl.ide.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing waits for a proof. */
class StagesTest extends ServerTest {
  /** Back references to unbounded captures, on which a search spends all of its budget. */
  static final String SLOW_PAIR =
      """
      transducer Split : text -> text {
        accepting state s { take ([0-4]+ as $a) ([5-9]* as $b) "=" $a $b emit $a $b else emit it }
      }
      transducer Whole : text -> text {
        accepting state s { take (([0-4]+ [5-9]*) as $n) "=" $n emit $n else emit it }
      }
      """;

  private static final String SLOW =
      "@allow(equivalent-transducers) " + SLOW_PAIR + "assert Split sameresult Whole\n";

  private static final String QUICK =
      """
      transducer Quick : text -> text { accepting state s { on "q" emit "Q" else emit it } }
      assert Quick avoids "q"
      assert Quick avoids "Q"
      """;

  private List<JsonObject> assertionLenses() {
    return objects(editor.ask("codeLens")).stream()
        .filter(
            lens ->
                editor
                    .text()
                    .lines()
                    .toList()
                    .get(at(lens, "range.start.line").getAsInt())
                    .startsWith("assert"))
        .toList();
  }

  private void awaitLenses(String... titles) {
    while (!strings(assertionLenses(), "command.title").equals(List.of(titles))) {
      editor.next("workspace/codeLens/refresh");
    }
  }

  @Test
  void aTypoAndItsFixComeWhileAProofRuns() {
    editor.open(SLOW + "transducer Typo : text -> text { state s { on \"a\" -> no‸pe } }");
    assertThat(strings(objects(editor.next(editor.uri()).get("diagnostics")), "code"))
        .containsExactly("unknown-name");
    assertThat(strings(editor.actions(), "title")).contains("Create state nope");
    assertThat(strings(assertionLenses(), "command.title")).containsExactly("running…");
  }

  @Test
  void quickProofsAndOtherFilesPassSlowOnes() {
    editor.open(SLOW + "assert Whole sameresult Split\n" + QUICK);
    awaitLenses("running…", "running…", "✓ proved", "✗ refuted");
    assertThat(
            strings(
                editor.open("untitled:Other", QUICK + "assert total Quick").diagnostics(), "code"))
        .containsExactly("assertion-failed");
  }

  @Test
  void onlyAnEditThatTouchesAnAssertionStartsItsProofAgain() {
    editor.open(SLOW);
    editor.tell(
        "window/workDoneProgress/cancel",
        Map.of("token", string(editor.next("$/progress"), "token")));
    assertThat(string(editor.diagnostics().get(0), "message")).endsWith("the proof was cancelled");
    editor.open("word\n" + SLOW).diagnostics();
    JsonObject kept = editor.open("// moved\n" + SLOW).diagnostics().get(0);
    assertThat(editor.under(kept)).isEqualTo("assert Split sameresult Whole");
    assertThat(string(kept, "message")).endsWith("the proof was cancelled");

    editor.type("emit $n", "emit \"!\"");
    assertThat(strings(editor.diagnostics(), "code")).containsExactly("assertion-failed");
  }

  @Test
  void aProofThatNobodyAsksForAnyMoreStops() throws InterruptedException {
    editor.open(SLOW).next(editor.uri());
    long checks = Workspace.checksRun();
    assertThat(editor.open("").diagnostics()).isEmpty();
    while (Thread.getAllStackTraces().keySet().stream()
        .anyMatch(
            each ->
                each.getName().equals("atx-proving") && each.getState() == Thread.State.RUNNABLE)) {
      Thread.sleep(10);
    }
    assertThat(Workspace.checksRun()).as("a proof that ends is counted").isEqualTo(checks);
  }

  @Test
  void aLensNeverShowsTheVerdictOfAnEarlierText() {
    editor.open(SLOW.replace("Split sameresult", "Whole sameresult"));
    awaitLenses("✓ proved");
    editor.type("Whole sameresult", "Split sameresult");
    assertThat(strings(assertionLenses(), "command.title")).containsExactly("running…");
  }

  @Test
  void aClickOnAnUnknownTriesWithMoreEffort() {
    editor.open(
        "event e\ntransducer T : events -> events { accepting state s { on e emit e } }\nassert T avoids e e");
    for (String title :
        List.of(
            "? unknown",
            "? unknown with 4 times the effort",
            "? unknown with 16 times the effort")) {
      awaitLenses(title + " – try harder");
      JsonElement command = at(assertionLenses().get(0), "command");
      editor.request(
          "workspace/executeCommand",
          Map.of("command", string(command, "command"), "arguments", at(command, "arguments")));
    }
    awaitLenses("? unknown with 64 times the effort");
    assertThat(string(assertionLenses().get(0), "command.command")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"avoids \"Q\"", "emits [^Q]*"})
  void theWitnessOfAClaimAboutOutputsBecomesATest(String claim) {
    editor.open(QUICK.lines().findFirst().orElseThrow() + "\n‸assert Quick " + claim).diagnostics();
    assertThat(editor.choose("Add the witness as a test of Quick"))
        .endsWith("test Quick on \"q\" gives \"Q\"");
  }
}
