package org.atx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.analysis.Programs.program;
import static org.atx.analysis.Programs.spec;

import org.atx.analysis.graph.ProgramException;
import org.atx.analysis.weave.Style;
import org.atx.analysis.weave.Weaver;
import org.junit.jupiter.api.Test;

/** The shape of woven C. The end-to-end scripts compile and run it. */
class WeaverTest {
  private static String weave(String body, Style style) {
    String woven =
        Weaver.weave(
            spec("stuttering transducer T : c -> c { " + body + " }"),
            program("void  same( void ) { c(); }\nint main() { a(1 + 2); b(); }"),
            style);
    return woven.replaceAll("\\s*\n\\s*", " ").replaceAll("__atx_y\\d+", "L");
  }

  @Test
  void outputFollowsItsEdgeAndStutteringWeavesNothing() {
    String woven =
        weave(
            "start emit `int n;` `first();` -> q state q { on `a($x)` emit `n = $x * 2;` }",
            Style.MONITOR);
    assertThat(woven)
        .containsSubsequence(
            "int n;",
            "void  same( void ) { c(); }",
            "first();",
            "a(1 + 2);",
            "n = (1 + 2) * 2;",
            "} } b(); if (--__atx_depth");
  }

  @Test
  void alternativesBecomeBranchesAndEpsilonLoopsBecomeLoops() {
    String body =
        "state q { on `b()` emit assume(`x`) `yes();` | `no();` -> r } state r { eps emit assume(`x < 3`) `x++;` -> r eps -> s } state s {}";
    assertThat(weave(body, Style.MONITOR))
        .containsSubsequence(
            "if (!(x)) goto L; yes(); goto L;",
            "no();",
            "while (1) { if (!(x < 3)) goto L; x++; }");
    assertThat(weave(body, Style.VERIFIER))
        .containsSubsequence(
            "if (__VERIFIER_nondet_int()) { __VERIFIER_assume(!!(x)); yes();",
            "while (__VERIFIER_nondet_int()) { __VERIFIER_assume(!!(x < 3)); x++; }");
  }

  @Test
  void aSilentStepComesBeforeTheCallThatMightCrash() {
    assertThat(weave("state q { on `b()` -> r } accepting state r concern Bad {}", Style.MONITOR))
        .containsSubsequence("a(1 + 2);", "__atx_concern(\"t.c:2: Bad\");", "b();");
  }

  @Test
  void anOutputThatIsNoDefiniteCodeIsRefused() {
    assertThatThrownBy(() -> weave("state q { on `b()` emit any }", Style.MONITOR))
        .isInstanceOf(ProgramException.class)
        .hasMessageContaining("cannot weave the output any");
  }
}
