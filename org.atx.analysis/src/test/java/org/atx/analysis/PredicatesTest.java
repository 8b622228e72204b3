package org.atx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.analysis.Programs.findings;
import static org.atx.analysis.Programs.program;
import static org.atx.analysis.Programs.rows;
import static org.atx.analysis.Programs.spec;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Remark;
import org.atx.analysis.transducer.PrecisionSpec;
import org.atx.core.Budget;
import org.atx.core.domain.Artifacts;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PredicatesTest {
  private static final List<Transducer<Word>> HIT =
      spec(
          "stuttering transducer T : c -> c { state q { on `hit()` -> r } accepting state r concern Hit {} }");
  private static final String DECLARATIONS =
      "void hit(void), *malloc(unsigned long), *calloc(unsigned long, unsigned long), free(void *); int in(void); ";
  private static final String LOOP =
      "int main() { int n = in(), k = 0; for (int i = 0; i < n; i++) k++; if (n > 0 && k != n) hit(); }";

  private static Result analyze(Analyzer analyzer, String text) {
    return analyzer.analyze(HIT, program(DECLARATIONS + text).graph());
  }

  static Stream<Arguments> numbers() {
    return rows(
        """
        int main() { int x = in(), y = x; if (x != y) hit(); } ¦ safe
        int main() { int x = in(); if (3 * x == 21) hit(); } ¦ Hit with in() = 7
        int main() { int x = in(); __VERIFIER_assume(x > 0); if (x <= 0) hit(); } ¦ safe
        unsigned char __VERIFIER_nondet_uchar(); int g; int main() { if (__VERIFIER_nondet_uchar() > 255 || g) hit(); } ¦ safe
        int main() { int x = in(); if (x + 1 < x) hit(); } ¦ Hit?
        int main() { unsigned x = in(); if (x + 1 < x) hit(); } ¦ Hit with in() = -1
        int main() { int x = in(); if ((signed char) x == -2 && x >> 8 == 1) hit(); } ¦ Hit with in() = 510
        int main() { int x = in(); if (x % 4 < -3 || (x & 6) == 1 || (x | 1) == 0) hit(); } ¦ safe
        int main() { int x = in(); if (x / 2 == -3 && x % 2) hit(); } ¦ Hit with in() = -7
        int main() { if (-1 < 1u || -1l > 1u || 0x80000000 < 0 || '\\xff' != -1) hit(); } ¦ safe
        enum e { A = 2, B = A << 3 }; int main() { enum e x = -1; if (B != 16 || x < 0) hit(); } ¦ safe
        struct s { char c; long l; short h[3]; }; int main() { if (sizeof(struct s) != 24 || __builtin_offsetof(struct s, h) != 16) hit(); } ¦ safe
        struct __attribute__((packed)) s { char c; int i; }; int main() { if (sizeof(struct s) == 5) hit(); } ¦ Hit?
        struct s { char c; int i; } __attribute__((packed)); int main() { if (sizeof(struct s) == 5) hit(); } ¦ Hit?
        struct s { unsigned b : 2; }; int main() { struct s s; s.b = 5; if (s.b == 1) hit(); } ¦ Hit?
        int main() { double d = in(); if (d * 0.5 > 1) hit(); } ¦ Hit?
        void f() { double d = 0.5; return; } int main() { f(); hit(); } ¦ Hit
        int main() { int x; if (x == 3) hit(); } ¦ Hit?
        int main(int argc, char **argv) { if (argc == 3) hit(); } ¦ Hit with argc = 3
        int main() { int i = 0; while (i < 100) i++; if (i != 100) hit(); } ¦ safe
        int main() { int i = 0; while (i < 10) i += 3; if (i != 10) hit(); } ¦ Hit
        int main() { for (int i = 0; i < 2; i++) { int x; if (i && x != 1) hit(); x = 1; } } ¦ Hit?
        int f(int n) { int own = n; if (n) f(n - 1); return own; } int main() { if (f(2) == 2) hit(); } ¦ Hit?
        int f() { static int n = 5; return n++; } int main() { if (f() != 5 || f() != 6) hit(); } ¦ safe
        """);
  }

  static Stream<Arguments> memory() {
    return rows(
        """
        int main() { struct { int a, b; } s, t; s.a = 1; s.b = 2; t = s; if (t.a != 1) hit(); } ¦ safe
        int main() { int x = 0, y = 0, *p = in() == 4 ? &x : &y; *p = 1; if (x) hit(); } ¦ Hit with in() = 4
        int main() { int x = 0, y = 0, *p = in() ? &x : &y; *p = 1; if (x + y != 1) hit(); } ¦ safe
        int main() { int v[4] = {1, [2] = 5}, i = in(); if (i >= 0 && i < 4 && v[i] == 5) hit(); } ¦ Hit with in() = 2
        struct { int a[2]; struct { char c, d; }; } s = {1, 2, 3, .d = 4}; int main() { if (s.a[1] + s.c + s.d != 9) hit(); } ¦ safe
        int main() { union { int i; char c[4]; } u = {0x01020304}; u.c[3] = 0; if (u.c[0] != 4 || u.i != 0x20304) hit(); } ¦ safe
        int main() { union { int i; char c; } u = {.i = 0x1234, .c = 1}; if (u.i == 1) hit(); } ¦ Hit?
        struct p { int x, y; } s = {1, 2}; int main() { struct { struct p a; } v = {.a = s, .a.x = 5}; if (!v.a.y) hit(); } ¦ Hit?
        int main() { char s[] = "ab", *t = "c\\n"; if (sizeof s != 3 || s[2] || t[1] != 10) hit(); } ¦ safe
        int main() { int *p = malloc(4), *q = calloc(1, 4); if (p && q) { *p = 1; if (*q || p == q) hit(); } } ¦ safe
        int main() { if (!malloc(4)) hit(); } ¦ Hit?
        int main() { int *p = 0; *p = 1; hit(); } ¦ Hit?
        int main() { int a, b; if (&a < &b) hit(); } ¦ Hit?
        int main() { int a, b; if (&a > &b) hit(); } ¦ Hit?
        int main() { int x = 0; *(int *) ((long) &x ^ 0) = 1; if (x) hit(); } ¦ Hit
        int main() { int x = 0; keep(&x); x = 0; in(); if (x) hit(); } ¦ Hit?
        int v[2]; int main() { in(); if (v[0]) hit(); } ¦ Hit?
        static int v[2]; int main() { in(); if (v[0]) hit(); } ¦ safe
        int main() { int x = 0; scanf("%d", &x); if (x) hit(); } ¦ Hit?
        int main() { int x = 0; printf("a%n", &x); if (x) hit(); } ¦ Hit?
        int *__errno_location(); int main() { int *e = __errno_location(); *e = 0; puts(""); if (*e) hit(); } ¦ Hit?
        struct s { int b : 1, x, y; }; int main() { struct s s; int *p = &s.x, *q = &s.y; *p = 1; *q = 2; if (*p == 1) hit(); } ¦ Hit?
        void f(void) __attribute__((weak)); int main() { void (*p)(void) = f; int absent = !p; if (absent) hit(); } ¦ Hit?
        void f(int *p, int n) { int x = 0; if (n) f(&x, 0); else if (p != &x) hit(); } int main() { f(0, 1); } ¦ Hit?
        struct s { int n; }; int main() { struct s *p = calloc(1, 4); if (!p) return 0; for (int i = 0; i < 50; i++) p->n++; if (p->n != 50) hit(); } ¦ safe
        void a() {} void b() { hit(); } int main() { void (*v[])() = {a, b}; int i = in(); if (i == 0) v[i](); } ¦ safe
        """);
  }

  @ParameterizedTest
  @MethodSource({"numbers", "memory"})
  void provesConfirmsOrLeavesPossible(String text, String expected) {
    assertThat(findings(analyze(Analyzer.standard(), text))).isEqualTo(expected);
  }

  static Stream<Arguments> objects() {
    return rows(
        """
        int main() { char *p = malloc(1), *q = p; free(p); if (in() == 2) free(q); } ¦ DoubleFree with in() = 2
        int main() { char *p = malloc(1); int x = in(), big = x > 3; if (big) free(p); if (x <= 3) free(p); } ¦ safe
        int main() { char *v[2] = {malloc(1), malloc(1)}; free(v[0]); free(v[1]); } ¦ DoubleFree?
        int main() { char *v[2] = {malloc(1), malloc(1)}; int i = in(); free(v[1]); if (i == 0 || i == 1) free(v[i]); } ¦ DoubleFree with in() = 1
        """);
  }

  @ParameterizedTest
  @MethodSource("objects")
  void confirmsOnlyWhatHappensToOneObject(String text, String expected) {
    List<Transducer<Word>> rule = Programs.example("memory.atx").subList(0, 1);
    assertThat(findings(Analyzer.standard().analyze(rule, program(DECLARATIONS + text).graph())))
        .isEqualTo(expected);
  }

  @Test
  void anAlarmStandsIfTheBudgetRunsOut() {
    Result result = analyze(Analyzer.standard().within(Budget.of(5_000, 1_000)), LOOP);
    assertThat(findings(result)).isEqualTo("Hit?");
    assertThat(result.notes())
        .extracting(Remark::message)
        .anyMatch(note -> note.contains("budget"));
  }

  @Test
  void theSignalOfTheBudgetStopsEachPass() {
    AtomicInteger polls = new AtomicInteger();
    analyze(
        Analyzer.standard()
            .within(Budget.standard().cancelledBy(() -> polls.incrementAndGet() < 0)),
        LOOP);
    for (int last : List.of(1, polls.get())) {
      polls.set(0);
      Analyzer cancelled =
          Analyzer.standard()
              .within(Budget.standard().cancelledBy(() -> polls.incrementAndGet() == last));
      assertThatThrownBy(() -> analyze(cancelled, LOOP)).isInstanceOf(CancellationException.class);
    }
  }

  @SuppressWarnings("unchecked")
  private static Analyzer startingWith(String precision) {
    return Analyzer.standard()
        .startingWith(
            List.of((Transducer<Artifacts>) Spec.parse(precision, Path.of("p.atx")).transducer()));
  }

  static Stream<String> loops() {
    return Stream.of(
        LOOP,
        "struct s { int v[2]; }; void add(struct s *p) { for (int i = 0; i < 40; i++) p->v[1]++; } int main() { struct s s = {0}; int n = in(), m = n; add(&s); if (s.v[1] != 40 || m != n) hit(); }",
        "void f() {} int main() { int x = in(), y = x; while (in()) f(); for (;;) { if (x != y) hit(); x++; y++; } }");
  }

  @ParameterizedTest
  @MethodSource("loops")
  void aSavedPrecisionSparesAllRefinements(String text) {
    FlowGraph graph = program(DECLARATIONS + text).graph();
    Result first = Analyzer.standard().analyze(HIT, graph);
    Result second = analyze(startingWith(PrecisionSpec.write(first.predicates(), graph)), text);
    assertThat(List.of(findings(first), findings(second))).containsOnly("safe");
    assertThat(first.refinements()).isPositive();
    assertThat(second.refinements()).isZero();
  }

  @Test
  void aWrongPrecisionChangesNoVerdict() {
    Analyzer misled =
        startingWith(
            "transducer P : c -> set { state q { on any emit \"0\" \"k == n + 1\" \"gone > 1\" \"k = 0\" \"(\" \"*k\" \"k / 0 > 1 << 999\" } }");
    assertThat(findings(analyze(misled, LOOP))).isEqualTo("safe");
    assertThat(findings(analyze(misled, LOOP.replace("k != n", "k == 2"))))
        .isEqualTo("Hit with in() = 2");
  }
}
