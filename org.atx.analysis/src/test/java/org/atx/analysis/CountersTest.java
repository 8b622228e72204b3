package org.atx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.analysis.Programs.findings;
import static org.atx.analysis.Programs.program;
import static org.atx.analysis.Programs.rows;
import static org.atx.analysis.Programs.spec;

import java.util.List;
import java.util.stream.Stream;
import org.atx.analysis.weave.Style;
import org.atx.analysis.weave.Weaver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What a transducer remembers along a program: in emitted variables, and in its states. */
class CountersTest {
  private static final String EMITTING =
      """
      stuttering transducer Emitting : c -> c {
        start emit `int held = 0;` -> run
        state run {
          on `get()` emit `held++;`
          on `put()` emit assume(`held == 0`) -> bad
          on `put()` emit assume(`held > 0`) `held -= 1;`
        }
        accepting state bad concern Underflow {}
      }
      """;
  private static final String COUNTING =
      """
      stuttering transducer Counting : c -> c {
        start -> held(0)
        ordered state held($n) {
          on `get()` -> held($n + 1)
          on `put()` where $n > 0 -> held($n - 1)
          on `put()` concern Underflow
        }
      }
      """;

  private static String analyze(String rules, String body) {
    String text = "void get(), put(), take(), give(); int a, b; int main() { " + body + " }";
    return findings(Analyzer.standard().analyze(spec(rules), program(text).graph()));
  }

  static Stream<Arguments> counts() {
    return rows(
        """
        get(); put(); ¦ safe
        get(); put(); put(); ¦ Underflow
        int x = in(); if (x > 1) get(); if (x > 0) put(); ¦ Underflow with in() = 1
        int n = in(); for (int i = 0; i < n; i++) get(); for (int i = 0; i < n; i++) put(); ¦ safe
        """);
  }

  @ParameterizedTest
  @MethodSource("counts")
  void countsInEitherWay(String body, String expected) {
    assertThat(List.of(analyze(EMITTING, body), analyze(COUNTING, body))).containsOnly(expected);
  }

  static Stream<Arguments> interferences() {
    return rows(
        """
        `held = 0;` ¦ get(); take(); put(); ¦ Underflow?
        `if (a) { a = 1; b = 2; }` ¦ int v[1] = {0}; take(); if (v[0]) put(); ¦ Underflow?
        `puts("taken");` ¦ int v[1] = {0}; take(); if (v[0]) put(); ¦ safe
        """);
  }

  @ParameterizedTest
  @MethodSource("interferences")
  void allowsForWhatOtherRunsEmit(String statement, String body, String expected) {
    String other = "stuttering transducer Other : c -> c { state q { on `take()` emit %s } }";
    assertThat(analyze(EMITTING + other.formatted(statement), body)).isEqualTo(expected);
  }

  static Stream<Arguments> keyed() {
    return rows(
        """
        int *p = &a; take(&a, 1); give(p, 1); take(p, 2); give(&a, 2); ¦ safe
        int *p = &a; take(&a, 1); take(&b, 2); give(p, 2); ¦ Stranger
        int *p = &a; get(&a); get(p); put(p); put(&a); ¦ safe
        get(&a); get(&a); put(&b); ¦ Underflow
        """);
  }

  @ParameterizedTest
  @MethodSource("keyed")
  void eachObjectHasParametersOfItsOwn(String body, String expected) {
    String owners =
        """
        stuttering transducer Owners : c -> c per $m {
          state idle { on `take($m, $t)` -> held($t) }
          ordered state held($t) {
            on `give($m, $t)` -> idle
            on `give($m, $_)` concern Stranger
          }
        }
        """;
    assertThat(
            analyze(
                owners + COUNTING.replace("c -> c", "c -> c per $p").replace("()`", "($p)`"), body))
        .isEqualTo(expected);
  }

  @Test
  void saysWhatItCannotFollow() {
    assertThatThrownBy(() -> Weaver.weave(spec(COUNTING), program("int main() {}"), Style.MONITOR))
        .hasMessageContaining("Counting computes its parameter $n");
    assertThatThrownBy(() -> analyze(COUNTING.replace("on `get()`", "take `get()`"), ""))
        .hasMessageContaining("Counting has a take");
  }
}
