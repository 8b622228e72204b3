package org.atx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.analysis.Programs.answer;
import static org.atx.analysis.Programs.program;
import static org.atx.analysis.Programs.rows;
import static org.atx.analysis.Programs.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.atx.analysis.cpa.Merge;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Remark;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AnalyzerTest {
  private static final List<Transducer<Word>> LOCKS = Programs.example("locks.atx");
  private static final List<Transducer<Word>> HIT =
      spec(
          "stuttering transducer T : c -> c { state q { on `hit()` -> r } accepting state r concern Hit {} }");

  private static Result analyze(List<? extends Transducer<?>> transducers, String text) {
    return Analyzer.standard().analyze(transducers, program(text).graph());
  }

  static Stream<Arguments> locks() {
    return rows(
        """
        int main() { if (trylock(m)) unlock(m); } ¦ safe
        int main() { if (!trylock(m)) unlock(m); } ¦ LockedAtExit m; UnlockWithoutLock m
        int main() { while (!trylock(m)); unlock(m); } ¦ safe
        int main() { int g = in(); if (g) lock(m); work(); if (g) unlock(m); } ¦ safe
        int main() { int g = in(); if (g) lock(m); work(&g); if (g) unlock(m); } ¦ LockedAtExit m; UnlockWithoutLock m
        int main() { lock(a); lock(b); unlock(a); } ¦ LockedAtExit b
        int main() { lock(m); if (in()) exit(1); unlock(m); } ¦ LockedAtExit m
        int main() { lock(m); if (in()) abort(); unlock(m); } ¦ safe
        _Noreturn void die(void); int main() { if (in()) die(); else lock(m); unlock(m); } ¦ safe
        void f() {} int main() { f(); lock(m); f(); unlock(m); f(); } ¦ safe
        int get() { return trylock(m); } int main() { if (get()) unlock(m); } ¦ safe
        void f(int n) { if (n) { lock(m); unlock(m); f(n - 1); } } int main() { f(in()); } ¦ safe
        void f(int n) { if (n) { f(n - 1); lock(m); } } int main() { f(in()); } ¦ DoubleLock m; LockedAtExit m
        int main() { again: lock(m); if (in()) goto again; unlock(m); } ¦ DoubleLock m
        int main() { switch (in()) { case 1: lock(m); default: unlock(m); } } ¦ UnlockWithoutLock m
        """);
  }

  @ParameterizedTest
  @MethodSource("locks")
  void findsTheMisusesOfLocksWithEitherMerge(String text, String expected) {
    for (Merge merge : Merge.values()) {
      assertThat(
              answer(
                  new Analyzer(merge, Analyzer.STANDARD_LIMIT, false)
                      .analyze(LOCKS, program("int trylock(); " + text).graph())))
          .isEqualTo(expected);
    }
  }

  static Stream<Arguments> values() {
    return rows(
        """
        int main() { int x = 2; if (x * 3 != 6) hit(); } ¦ safe
        int main() { int x = in(); if (x > 5 && x < 3) hit(); } ¦ safe
        enum { A, B }; int main() { int x = B; switch (x) { case A: hit(); } } ¦ safe
        int main() { int i; for (i = 0; i < 3; i++); if (i != 3) hit(); } ¦ safe
        int main() { for (int i = 0; ; i++) if (i == 100000) hit(); } ¦ Hit
        int main() { unsigned char c = 255; c++; if (c == 0) hit(); } ¦ Hit
        int main() { int x = -1; if (x > 1u) hit(); } ¦ Hit
        int main() { unsigned u = 0; u--; if (u > 5) hit(); } ¦ Hit
        int main() { int x = in(); if (x) { char c = x; if (!c) hit(); } } ¦ Hit
        int main() { double d = 1; if (d / 2) hit(); } ¦ Hit
        int main() { int *p = 0; if (p + 1 != (int *) 1) hit(); } ¦ Hit
        int main() { volatile int x = 0; if (x) hit(); } ¦ Hit
        int main() { int x = 0; { int x = 1; } if (!x) hit(); } ¦ Hit
        int main() { int x = 0; struct s { int *p; } s = {&x}; *s.p = 1; if (x) hit(); } ¦ Hit
        int g; int *p = &g; int main() { *p = 1; if (g) hit(); } ¦ Hit
        int g; int main() { other(); if (g) hit(); } ¦ Hit
        static int g; int main() { other(); if (g) hit(); } ¦ safe
        extern int g; int main() { if (g) hit(); } ¦ Hit
        void f() { static int n = 0; if (n++) hit(); } int main() { f(); f(); } ¦ Hit
        void f(int n) { int own = n; if (n) { f(0); if (own) hit(); } } int main() { f(1); } ¦ Hit
        int main() { int (*f)() = in(); f(); } ¦ cannot follow the call through the function pointer 'f'
        void f() { hit(); } int main() { atexit(f); } ¦ Hit
        void f() { hit(); } void (*table[])() = {f}; int main() {} ¦ safe
        void f() { hit(); } int main() { signal(2, f); } ¦ Hit; cannot follow the calls that 'signal' makes at other times
        void f() { hit(); } void g(void) __asm__("f"); int main() { g(); } ¦ Hit
        int g; void f(int v[g = 1]) {} int main() { f(0); if (g) hit(); } ¦ Hit
        int main() { int n = 1; (void) sizeof(int[++n]); if (n == 2) hit(); } ¦ Hit
        int main() { int n = 1; typedef int t[++n]; if (n == 2) hit(); } ¦ Hit
        int main() { int n = 1, v[n][n]; (void) sizeof v[n++]; } ¦ cannot follow the effects in the size of an array
        void f() __attribute__((ifunc("r"))); int main() {} ¦ cannot follow the attribute 'ifunc'
        __attribute__((constructor)) void f() { hit(); } int main() {} ¦ Hit
        int main() { setjmp(b); } ¦ cannot follow setjmp
        int main() { __asm__("nop"); } ¦ cannot follow assembly
        int main() { int a[hit()]; } ¦ Hit
        int main() { if ) hit(; } ¦ cannot parse this C
        void unused() { setjmp(b); } int main() {} ¦ safe
        """);
  }

  @ParameterizedTest
  @MethodSource("values")
  void rulesOutOnlyWhatCannotHappen(String text, String expected) {
    assertThat(answer(analyze(HIT, text))).isEqualTo(expected);
  }

  @Test
  void aPathHasTheLinesOfTheOriginalAndTheStates() {
    Result result = analyze(LOCKS, "int main() {\n# 40 \"other.h\"\nlock(m);\n\nlock(m); }");
    assertThat(result.alarms().get(0).path())
        .extracting(
            step -> step.edge().position() + " " + step.edge() + " " + step.state().orElse("-"))
        .containsExactly(
            "t.c:1 entry(main) -", "other.h:40 lock(m) locked", "other.h:42 lock(m) heldTwice");
  }

  @Test
  void aLimitMakesTheAnswerUnknown() {
    Result result =
        new Analyzer(Merge.SEPARATE, 2, false)
            .analyze(HIT, program("int main() { a(); b(); c(); hit(); }").graph());
    assertThat(answer(result)).isEqualTo("T reached the limit of 2 states");
  }

  @Test
  void whatOneTransducerAssumesOrAssignsHidesNothingFromAnother() {
    List<Transducer<Word>> all =
        spec(
            """
        stuttering transducer A : c -> c { state q { on `a()` emit assume(`x > 0`) `y = 1;` on `hit()` -> r } accepting state r concern InA {} }
        stuttering transducer B : c -> c { state q { on `hit()` -> r } accepting state r concern InB {} }
        transducer Stuck : c -> c { state q { on `hit()` -> r } accepting state r concern Never {} }
        """);
    String text = "int main() { int x = in(), y = 0; a(); if (x <= 0 && y) hit(); }";
    List<Transducer<?>> mixed = new ArrayList<>(Analyzer.united(all.subList(0, 2)));
    mixed.add(all.get(2));
    assertThat(Analyzer.united(all)).hasSize(1);
    assertThat(Stream.of(all, Analyzer.united(all), mixed).map(each -> answer(analyze(each, text))))
        .containsOnly("InB");
    assertThat(analyze(all, text).notes())
        .extracting(Remark::message)
        .containsExactly(
            "Stuck has no transition for entry(main) in state q, so that run sees no more");
  }

  @Test
  void aKeyedLookaheadPassesOverTheEdgesOfOtherKeys() {
    List<Transducer<Word>> twice =
        spec(
            "stuttering transducer T : c -> c per $p { state q { on `free($p)` `free($p)` -> r } accepting state r concern Twice {} }");
    assertThat(answer(analyze(twice, "int main() { free(a); free(b); free(a); }")))
        .isEqualTo("Twice a");
  }

  @Test
  void aTransducerOverEventsSeesFunctionsOrLocations() {
    String rule =
        " stuttering transducer T : events -> events { state q { on %s -> r } accepting state r concern There {} }";
    String text = "void f() {\na();\n}\nvoid g() {}\nint main() { f(); }";
    assertThat(
            answer(
                analyze(
                    spec("event function(name: string)" + rule.formatted("function(\"f\")")),
                    text)))
        .isEqualTo("There");
    assertThat(
            answer(
                analyze(
                    spec("event function(name: string)" + rule.formatted("function(\"g\")")),
                    text)))
        .isEqualTo("safe");
    assertThat(
            analyze(
                    spec(
                        "event location(file: string, line: int)"
                            + rule.formatted("location(_, 2)")),
                    text)
                .alarms())
        .extracting(alarm -> alarm.position().line())
        .containsExactly(1);
  }

  static Stream<Arguments> edges() {
    return rows(
        """
        x = f(g(1)) + 2; ¦ t1 = g(1) | t2 = f(t1) | x = t2 + 2
        char *p = (char *) f((void *) q, (void *) 0); ¦ p = f(q, 0)
        int *p = q; p[0]++; ¦ p = q | *p | p[0] = p[0] + 1
        if (!x || 0 == y) f(); ¦ assume(x != 0) | assume(x == 0) | assume(y == 0) | assume(y != 0) | f()
        double d = 0; if (d < 1); ¦ d = 0 | assume(d < 1) | assume(!(d < 1))
        x = (a - (b - c)) * -(-d); ¦ x = (a - (b - c)) * -(-d)
        """);
  }

  @ParameterizedTest
  @MethodSource("edges")
  void eachEdgeHasOneOperation(String body, String expected) {
    List<String> edges =
        program("int main() { " + body + " }").graph().edges().stream()
            .map(Edge::toString)
            .filter(edge -> !edge.matches("end|e\\w+\\(main\\)"))
            .toList();
    assertThat(String.join(" | ", edges).replaceAll("__atx_t\\d+", "t"))
        .isEqualTo(expected.replaceAll("t\\d", "t"));
  }
}
