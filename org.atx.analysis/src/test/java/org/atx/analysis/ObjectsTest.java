package org.atx.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.atx.analysis.c.CProgram;
import org.atx.analysis.graph.Remark;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Keys that stand for objects and values. */
class ObjectsTest {
  private static final String LIBRARY =
      """
      typedef unsigned long size_t; void *malloc(size_t), *realloc(void *, size_t), free(void *), exit(int);
      void *memcpy(void *, const void *, size_t), qsort(void *, size_t, size_t, int (*)()), keep(void *), *get(void);
      char *strdup(const char *), *strchr(const char *, int); size_t strlen(const char *); int in(void), atexit(void (*)(void));
      int open(const char *, int), close(int), trylock(int *); void lock(int *), unlock(int *), *fdopen(int, const char *);
      struct node { struct node *next; char *a, *b; int m, n; };
      """;
  private static final List<Transducer<Word>> FREED = Programs.example("memory.atx").subList(0, 1);

  private static String verdict(List<Transducer<Word>> rules, String text) {
    return Programs.answer(
        Analyzer.standard().analyze(rules, Programs.program(LIBRARY + text).graph()));
  }

  static Stream<Arguments> blocks() {
    return Programs.rows(
        """
        void drop(char *x) { free(x); } int main() { char *p = malloc(1); drop(p); free(p); } ¦ DoubleFree p
        void f() { char *p = "x"; } int main() { char *p = malloc(1); free(p); f(); free(p); } ¦ DoubleFree p
        void f(char *p) { free(p); } int main() { f(malloc(1)); f(malloc(1)); } ¦ safe
        char *make() { return malloc(1); } int main() { char *p = make(), *q = make(); free(p); *q = 0; free(q); } ¦ safe
        int main() { char *p = malloc(9), *q = p + in(); free(p); return *q; } ¦ UseAfterFree q
        int main() { char *p = malloc(9); free(p); return *p++; } ¦ UseAfterFree p
        int main() { char *p = strdup("ab"), *q = strchr(p, 'b'); free(p); return strlen(q); } ¦ UseAfterFree q
        int main() { struct node *s = malloc(40); int *m = &s->m; free(s); return *m; } ¦ UseAfterFree m
        int main() { char *p = malloc(1); long n = (long) p; free(p); free((void *) n); } ¦ DoubleFree n
        int main() { char *p = malloc(1), *q; memcpy(&q, &p, 8); free(p); free(q); } ¦ DoubleFree q
        int main() { union { char *a; int *b; } u; u.a = malloc(1); free(u.a); free(u.b); } ¦ DoubleFree u.b
        int main() { struct node s, t; s.a = malloc(1); t = s; free(s.a); free(t.a); } ¦ DoubleFree t.a
        int main() { char *p = malloc(1); struct node s = {.a = p}; free(p); return *s.a; } ¦ UseAfterFree s.a
        int main() { char *p = malloc(1), **v = (char *[]) {p}; free(p); free(*v); } ¦ DoubleFree *v
        int main() { struct node s; s.a = malloc(1); s.b = malloc(1); free(s.a); free(s.b); } ¦ safe
        void f(struct node *s) { free(s->a); s->a = 0; } int main() { struct node s; s.a = malloc(1); f(&s); f(&s); } ¦ safe
        int main() { char *v[9]; for (int i = 0; i < 9; i++) v[i] = malloc(1); for (int i = 0; i < 9; i++) free(v[i]); } ¦ safe
        int main() { char *v[9]; for (int i = 0; i < 9; i++) v[i] = malloc(1); for (int i = 0; i < 9; i++) free(v[i / 2]); } ¦ DoubleFree v[i / 2]
        int main() { char *v[9], *p = malloc(1); for (int i = 0; i < 9; i++) v[i] = p; for (int i = 0; i < 9; i++) free(v[i]); } ¦ DoubleFree v[i]
        int main() { while (in()) { char *p = malloc(1); *p = 0; free(p); } } ¦ safe
        int main() { free(0); free((void *) 0); char *p = 0; free(p); free(p); } ¦ safe
        int main() { char *p = malloc(1), *q = realloc(p, 9); if (q) free(q); else free(p); } ¦ safe
        int main() { char *p = malloc(1), *q = realloc(p, 9); return *p; } ¦ UseAfterFree p
        int main() { char *p = malloc(1); p = realloc(p, 9); *p = 0; free(p); } ¦ safe
        int main() { char *p = malloc(1); keep(p); free(p); return *(char *) get(); } ¦ UseAfterFree p
        int main() { char *p = malloc(1); free(p); return *(char *) get(); } ¦ safe
        int main() { for (struct node *n = get(); n; n = n->next) free(n); } ¦ UseAfterFree n
        void f(char *p, int n) { if (n) f(p, n - 1); free(p); } int main() { f(malloc(1), in()); } ¦ DoubleFree p
        int main() { struct node s, *t = &s; t->next = t; char *p = t->next->a = malloc(1); free(p); free(s.a); } ¦ DoubleFree s.a
        int main() { void (*f)(void *) = free; char *p = malloc(1); f(p); free(p); } ¦ DoubleFree p
        void no(void *p) {} static void (*f[])(void *) = {no, free}; int main() { char *p = malloc(1); f[in()](p); *p = 0; } ¦ UseAfterFree p
        void f(char **p) { free(*p); } int main() { __attribute__((cleanup(f))) char *p = malloc(1); free(p); } ¦ DoubleFree *p
        void f(char **p) { free(*p); } int main() { while (in()) { char *p __attribute__((cleanup(f))) = malloc(1); if (in()) continue; if (in()) goto l; *p = 0; } l:; } ¦ safe
        static char *g; void f(void) { free(g); } int main() { g = malloc(1); atexit(f); if (in()) exit(1); } ¦ safe
        static char *g; void f(void) { free(g); } int main() { g = malloc(1); atexit(f); free(g); exit(1); } ¦ DoubleFree g
        static char *g; __attribute__((constructor)) void f() { g = malloc(1); free(g); } int main() { *g = 0; } ¦ UseAfterFree g
        static char *g; __attribute__((destructor)) void f() { *g = 0; } int main() { g = malloc(1); free(g); } ¦ UseAfterFree g
        int by(char **a, char **b) { return **a; } int main() { char *v[2]; v[0] = malloc(1); free(v[0]); qsort(v, 2, 8, by); } ¦ UseAfterFree *a
        static char *g; void f(void) { free(g); } int main() { g = malloc(1); keep(f); } ¦ DoubleFree g
        """);
  }

  @ParameterizedTest
  @MethodSource("blocks")
  void followsBlocks(String text, String expected) {
    assertThat(verdict(FREED, text)).isEqualTo(expected);
  }

  static Stream<Arguments> others() {
    return Programs.rows(
        """
        locks.atx ¦ int a; void r(int *m) { unlock(m); } int main() { lock(&a); r(&a); } ¦ safe
        locks.atx ¦ int a; void w(int *m) { lock(m); } int main() { lock(&a); w(&a); } ¦ DoubleLock m
        locks.atx ¦ int a; int main() { trylock(&a); lock(&a); unlock(&a); } ¦ DoubleLock &a
        locks.atx ¦ int main() { struct node *s = malloc(40); lock(&s->m); lock(&s->n); unlock(&s->m); unlock(&s->n); } ¦ safe
        locks.atx ¦ int v[2]; int main() { lock(v); unlock(&v[1]); } ¦ LockedAtExit v; UnlockWithoutLock &v[1]
        locks.atx ¦ int v[9]; int main() { int i = in(); lock(&v[i]); unlock(v + i); } ¦ safe
        locks.atx ¦ int main() { int *p = get(), *q = p; lock(p); unlock(q); } ¦ safe
        files.atx ¦ int main() { int a = open("a", 0), b = open("b", 0); close(a); close(b); close(0); } ¦ safe
        files.atx ¦ void f(int d) { close(d); } int main() { int a = open("a", 0), b = a; f(a); close(b); } ¦ DescriptorClosedTwice b
        memory.atx ¦ char *f() { char *p = malloc(1); if (!p) exit(1); return p; } int main() { *f() = 0; } ¦ safe
        memory.atx ¦ void f(char *q) { *q = 0; } int main() { f(strdup("a")); } ¦ UncheckedAllocation q
        """);
  }

  @ParameterizedTest
  @MethodSource("others")
  void followsMutexesDescriptorsAndResults(String rules, String text, String expected) {
    assertThat(verdict(Programs.example(rules), text)).isEqualTo(expected);
  }

  @Test
  void eachNodeOfAListIsFreedOnce() {
    String list =
        """
        int main() { struct node *l = 0, *next;
          while (in()) { struct node *n = malloc(40); n->next = l; l = n; }
          %s for (struct node *n = l; n; n = next) { next = n->next; free(n); } }
        """;
    assertThat(verdict(FREED, list.formatted(""))).isEqualTo("safe");
    assertThat(verdict(FREED, list.formatted("l->next = l;"))).contains("UseAfterFree n");
  }

  @Test
  void aTransitionForAnAssignmentGoesOnWithTheNameAndHidesNoAlias() {
    List<Transducer<Word>> rules =
        Programs.spec(
            """
        stuttering transducer T : c -> c per $p {
          state idle { on `$p = malloc($_)` -> held }
          ordered state held { on `free($p)` -> freed  on `$p = $_` -> lost }
          ordered state freed { on `*$p` -> used  on `$p = $_` -> idle }
          accepting state lost concern Leak {}
          accepting state used concern Use {}
        }""");
    assertThat(verdict(rules, "int main() { char *p = malloc(1); p = 0; }")).isEqualTo("Leak p");
    assertThat(
            verdict(rules, "int main() { char *p = malloc(1); free(p); p = malloc(1); *p = 0; }"))
        .isEqualTo("safe");
    assertThat(
            verdict(rules, "int main() { char *p = malloc(1), *q = p; free(p); p = 0; *q = 0; }"))
        .isEqualTo("Use q");
  }

  @Test
  void linksFilesAndStartsALibraryAtEachExportedFunction() {
    Map<String, String> files =
        Map.of(
            "a.c",
                LIBRARY
                    + "char *g; static void f() {} void drop(); int main() { g = malloc(1); f(); drop(); *g = 0; }",
            "b.c",
                LIBRARY
                    + "extern char *g; static void f() { free(g); } void drop() { f(); } void twice(char *p) { free(p); free(p); }");
    assertThat(
            Programs.answer(
                Analyzer.standard()
                    .analyze(FREED, CProgram.parse(files, Optional.of("main")).graph())))
        .isEqualTo("UseAfterFree g");
    assertThat(
            Programs.answer(
                Analyzer.standard()
                    .analyze(FREED, CProgram.parse(files, Optional.empty()).graph())))
        .isEqualTo("UseAfterFree g; DoubleFree p");
  }

  @Test
  void aNoteNamesThePatternsThatMatchNothing() {
    assertThat(
            Analyzer.standard()
                .analyze(
                    Programs.example("locks.atx"),
                    Programs.program("int main() { pthread_mutex_lock(m); }").graph())
                .notes())
        .singleElement()
        .extracting(Remark::message)
        .asString()
        .contains("none of the patterns of Locks", "`lock($m)`", "`unlock($m)`");
  }
}
