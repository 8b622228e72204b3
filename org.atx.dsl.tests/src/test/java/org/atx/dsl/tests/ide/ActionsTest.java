package org.atx.dsl.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.ide.Json.strings;

import java.net.URI;
import java.util.List;
import org.atx.dsl.ide.Edit;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.ide.editing.Action;
import org.junit.jupiter.api.Test;

class ActionsTest extends ServerTest {
  private void fixes(String piece, String text, String title, String result) {
    assertThat(editor.open(before(piece, text)).choose(title)).isEqualTo(result);
  }

  private List<String> codes() {
    return strings(editor.diagnostics(), "code");
  }

  @Test
  void createsAMissingState() {
    String text = "transducer T : text -> text {\r\n  accepting state a { on any -> b }\r\n}\r\n";
    fixes("b }", text, "Create state b", text.replace("b }\r\n", "b }\r\n  state b {}\r\n"));
    assertThat(codes()).isEmpty();
  }

  @Test
  void newLinesEndAsThoseOfTheFileDo() {
    Workspace workspace = new Workspace();
    URI uri = URI.create("untitled:old");
    String text = "transducer T : text -> text {\r  state a { on any -> b }\r}\r";
    workspace.setText(uri, text);
    List<Edit> edits = Action.in(workspace.read(uri), 0, text.length()).get(0).edits();
    assertThat(Edit.apply(text, edits)).isEqualTo(text.replace("b }\r", "b }\r  state b {}\r"));
  }

  @Test
  void addsElseWhereATestGetsStuck() {
    String text =
        "transducer T : text -> text { state a { on \"a\" } }\ntest T on \"ab\" gives \"b\"";
    String fixed = text.replace("\"a\" }", "\"a\" else emit it }");
    fixes("test", text, "Add 'else emit it' to state a", fixed);
    assertThat(codes()).isEmpty();
    fixes("a {", text, "Add 'else emit it' to state a", fixed);
  }

  @Test
  void answersNondeterminismInThreeWays() {
    String piece = editor.under(editor.open(OVERLAP).diagnostics().get(0));
    fixes(piece, OVERLAP, "Make state a ordered", OVERLAP.replace("state a", "ordered state a"));
    assertThat(codes()).doesNotContain("nondeterministic");
    fixes(
        piece,
        OVERLAP,
        "Allow nondeterministic in state a",
        OVERLAP.replace("state a", "@allow(nondeterministic)\n  state a"));
    assertThat(codes()).isEmpty();
    fixes(
        piece,
        OVERLAP,
        "Add the witness as a test of T",
        OVERLAP + "\ntest T on \"b\" gives \"y\" | \"x\"\n");
    assertThat(codes()).containsExactly("nondeterministic");
  }

  @Test
  void turnsTheWitnessOfAnAssertionIntoATest() {
    String text =
        """
        event e(n: int)
        transducer A : events -> text { state s { on e($n) where $n != 7 emit "a" else emit "$" "{" } }
        transducer B : events -> text { state s { on e emit "a" } }
        assert A equiv B // why
        """;
    assertThat(editor.open(before("assert", text)).diagnostics()).hasSize(1);
    assertThat(editor.choose("Add the witness as a test of A"))
        .startsWith(text + "test A on e(7) gives ");
    assertThat(codes()).containsExactly("assertion-failed");
  }

  private static final String TWINS =
      """
      /** Kept. */
      @allow(unused)
      transducer T : text -> text {
        state a {
          on "x" -> b // stays
          on "y" -> c
        }
        accepting state b { on any emit it }
        /** Goes. */
        accepting state c { on any emit it }
      }
      """;

  @Test
  void mergesEquivalentStatesAndKeepsComments() {
    fixes(
        "c {",
        TWINS,
        "Merge state c into b",
        TWINS
            .replace("-> c", "-> b")
            .replace("  /** Goes. */\n  accepting state c { on any emit it }\n", ""));
    assertThat(codes()).isEmpty();
  }

  @Test
  void extendsAnAllowThatIsThere() {
    String text = "@allow(undecided) word w = any\ntransducer T : text -> text { state a {} }";
    fixes("w =", text, "Allow unused in w", text.replace("undecided", "undecided, unused"));
  }

  @Test
  void removesAnUnreachableStateAndTheWaysToIt() {
    String text =
        "transducer T : text -> text {\n  ordered state a {\n    on any\n    on \"x\" -> b\n  }\n  accepting state b {}\n}";
    fixes(
        "b {}",
        text,
        "Remove state b",
        "transducer T : text -> text {\n  ordered state a {\n    on any\n  }\n}");
    assertThat(codes()).isEmpty();
    fixes("on \"x\"", text, "Remove this transition", text.replace("    on \"x\" -> b\n", ""));
  }

  @Test
  void offersNoRemovalThatBreaksTheFile() {
    editor.open(
        "transducer T : text -> text { state a {} accepting state ‸b concern C {} }\ntest T on \"\" reaches C");
    assertThat(strings(editor.actions(), "title"))
        .contains("Allow unreachable-state in state b")
        .doesNotContain("Remove state b");
  }

  @Test
  void escapesAKeyword() {
    String text = "transducer T : text -> text { state start {} }";
    fixes("start", text, "Write ^start", text.replace("start", "^start"));
    assertThat(codes()).isEmpty();
  }

  @Test
  void reducesATransducer() {
    assertThat(editor.open(before("T :", TWINS)).choose("Reduce T to 2 states"))
        .startsWith("/** Kept. */\n@allow(unused)\ntransducer T")
        .doesNotContain("state c");
    assertThat(codes()).isEmpty();
    assertThat(strings(editor.open(before("T :", editor.text())).actions(), "title"))
        .containsExactly("Add 1 test for the 2 transitions of T that no test fires");
  }

  @Test
  void eliminatesEpsilonMoves() {
    String test = "test T on e gives \"xy\"\n";
    String text =
        "event e\nstuttering transducer ‸T : events -> text {\n  state a { on e emit \"x\" -> b }\n  state b { eps emit \"y\" -> a }\n}\n"
            + test;
    assertThat(editor.open(text).choose("Eliminate the epsilon moves of T"))
        .startsWith("event e\ntransducer T")
        .doesNotContain("eps")
        .endsWith(test);
    assertThat(codes()).doesNotContain("test-failed", "syntax");
  }
}
