package org.atx.dsl.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After any history of edits, the diagnostics are those of a check from scratch. */
class IncrementalTest {
  private static final URI MAIN = Path.of("nowhere", "main.atx").toUri();
  private static final URI LIBRARY = Path.of("nowhere", "lib.atx").toUri();

  /** For each line, its clean form and then others. */
  private static final List<List<String>> LINES =
      List.of(
          List.of("import \"lib.atx\"", ""),
          List.of(
              "event e(n: int)",
              "event e(n: string)",
              "event e(n: nothing)",
              "event e(n: int) event f",
              ""),
          List.of(
              "word a = \"a\"",
              "word a = \"b\"",
              "word a = b",
              "word a = none",
              "word a = \"a\" word a = \"a\"",
              "",
              "word a = ("),
          List.of("word b = a | far", "word b = \"x\""),
          List.of(
              "", "word upper($x) = $x", "word far = \"c\"", "word spare = any", "word P = any"),
          List.of(
              "transducer P($w) : text -> text { accepting state s { on $w emit upper(it) } }",
              "transducer P($w) : text -> text { accepting state s { on $w on any -> t } state t {} }",
              "@allow(nondeterministic) transducer P($w) : text -> text { accepting state s { on $w on any -> t } state t {} }"),
          List.of("transducer A = P(b)", "transducer A = P(\"c\")", "transducer A = R", ""),
          List.of(
              "transducer B : text -> text { accepting state s { on \"c\" emit \"C\" } }",
              "transducer B : text -> text { accepting state s { on [ac] emit upper(it) } }"),
          List.of("transducer R = reduce(A)", "transducer R = merge(A, {s, t})"),
          List.of(
              "transducer E : events -> text { accepting state s concern C { on e(1) } }",
              "transducer E : events -> text { accepting state s { on e(1) on not e } }"),
          List.of("test R on \"a\" gives \"A\"", "test B on a rejects"),
          List.of("test E on e(1) reaches C", ""),
          List.of("", "assert A equiv B", "assert deterministic A"));

  private static final List<String> LIBRARIES =
      List.of("word far = \"c\"", "word far = \"a\"", "word near = any", "word far = oops");

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void agreesWithAFullCheck(int seed) {
    Random random = new Random(seed);
    Workspace workspace = new Workspace();
    List<String> lines = new ArrayList<>(LINES.stream().map(forms -> forms.get(0)).toList());
    Set<Code> seen = new HashSet<>();
    for (int edit = 0; edit < 300; edit++) {
      // Repairs outnumber faults, or few declarations would ever be clean.
      for (int i = 0; i < lines.size(); i++) {
        List<String> forms = LINES.get(i);
        lines.set(
            i,
            random.nextInt(14) == 0
                ? forms.get(random.nextInt(forms.size()))
                : random.nextInt(3) == 0 ? forms.get(0) : lines.get(i));
      }
      workspace.setText(
          LIBRARY, LIBRARIES.get(random.nextInt(12) == 0 ? random.nextInt(LIBRARIES.size()) : 0));
      workspace.setText(MAIN, String.join("\n", lines));
      Document document = workspace.read(MAIN);
      assertThat(document.diagnostics())
          .as(document.text())
          .isEqualTo(document.analysis().diagnostics());
      document.diagnostics().forEach(each -> seen.add(each.code()));
    }
    assertThat(seen)
        .contains(
            Code.TEST_FAILED,
            Code.NONDETERMINISTIC,
            Code.EQUIVALENT_TRANSDUCERS,
            Code.DUPLICATE_NAME,
            Code.RECURSION,
            Code.UNUSED);
  }
}
