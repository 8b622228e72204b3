package org.atx.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A seeded program in C that passes blocks around, by helpers, structs, arrays and lists. Its only
 * possible faults are a second free and a use after free. Before each, it notes its line in {@code
 * line}.
 */
final class RandomHeapProgram {
  private static final String HEAD =
      """
      typedef unsigned long size_t;
      void *malloc(size_t), *realloc(void *, size_t), free(void *), *memcpy(void *, const void *, size_t), *memset(void *, int, size_t);
      size_t strlen(const char *); int input(void); void keep(char *); char *kept(void); extern int line, sink;
      struct box { struct box *next; char *a, *b; char *v[3]; }; union both { char *c; long n; };
      static char *g; static struct box shared;
      static char *make(void) { return memset(malloc(16), 0, 16); }
      static struct box *node(char *a, struct box *next) { struct box *n = memset(malloc(sizeof *n), 0, sizeof *n); n->a = a; n->next = next; return n; }
      static char *pick(char *x, char *y) { return input() ? x : y; }
      static void swap(char **x, char **y) { char *z = *x; *x = *y; *y = z; }
      static void drop(void *x) { @ free(x); }
      static void clear(char **x) { @ free(*x); *x = 0; }
      static void use(void *x) { @ if (x) sink += ((char *) x)[1]; }
      static char *deep(char *x, int n) { char *own = x; if (n > 0) deep(g, n - 1); return own; }
      static struct box copy(struct box from) { from.b = from.a; return from; }
      static void (*const actions[])(void *) = {use, drop, free};
      int main(void) {
      char *p = make(), *q = make(), *v[3] = {0}, **r = &q; int i = 0; union both u = {0};
      struct box s = {0}, *t = &s, *list = node(0, 0);
      """;
  private static final List<String> PLACES =
      List.of(
          "p", "p", "q", "q", "g", "*r", "s.a", "t->a", "t->b", "v[i]", "v[1]", "t->v[i]",
          "list->a", "u.c");
  private static final List<String> STATEMENTS =
      List.of(
          "P = make();",
          "P = malloc(16); if (#) *# = 0; else return 0;",
          "P = P;",
          "P = P;",
          "P = P;",
          "P = pick(P, P);",
          "P = deep(P, 2);",
          "P = 0;",
          "swap(&P, &P);",
          "r = &P;",
          "t = input() ? &shared : list;",
          "t = &s;",
          "i = input();",
          "i = (i + 1) % 3;",
          "s = copy(*t);",
          "memcpy(v, t->v, sizeof v);",
          "u.n = (long) P;",
          "keep(P);",
          "P = kept();",
          "list = node(P, list);",
          "free(P);",
          "free(P);",
          "drop(P);",
          "clear(&P);",
          "free(P); # = make();",
          "actions[input()](P);",
          "use(P);",
          "if (P) sink += *#;",
          "if (P) { char *in = # + 1; sink += in[1]; }",
          "if (P) sink += strlen(#);",
          "if (P) { char *more = realloc(#, 32); if (more) # = more; }",
          "for (int k = 0; k < 3; k++) v[k] = make();",
          "for (int k = 0; k < 3; k++) free(v[k]);",
          "for (int k = 2; k > 0; k--) v[k] = v[k - 1];",
          "for (struct box *n = list; n; n = n->next) free(n->a);",
          "if (list->next) { struct box *n = list; list = n->next; free(n); }",
          "{ __attribute__((cleanup(clear))) char *own = P; }");

  private final Random random;

  private RandomHeapProgram(long seed) {
    random = new Random(seed * 7919);
  }

  static String of(long seed) {
    RandomHeapProgram program = new RandomHeapProgram(seed);
    List<String> lines =
        (HEAD
                + program.statements(3 + program.random.nextInt(6), 2)
                + program.filled("@ free(P);\n")
                + program.statements(2, 1)
                + program.filled("@ use(P);\n@ use(P);\n@ use(q);\n")
                + "return 0; }")
            .lines()
            .toList();
    return IntStream.range(0, lines.size())
        .mapToObj(i -> lines.get(i).replace("@", "line = " + (i + 1) + ";") + "\n")
        .collect(Collectors.joining());
  }

  private String statements(int count, int depth) {
    return IntStream.range(0, count).mapToObj(i -> statement(depth)).collect(Collectors.joining());
  }

  private String statement(int depth) {
    return switch (depth == 0 ? -1 : random.nextInt(10)) {
      case 0 ->
          "if (input()) {\n"
              + statements(2, depth - 1)
              + "} else {\n"
              + statements(1, depth - 1)
              + "}\n";
      case 1 ->
          "for (int round = input(); round > 0; round--) {\n" + statements(3, depth - 1) + "}\n";
      default -> "@ " + filled(STATEMENTS.get(random.nextInt(STATEMENTS.size()))) + "\n";
    };
  }

  /** Each P is some place, and # is the first of them again. */
  private String filled(String template) {
    List<String> places = new ArrayList<>();
    String text =
        Pattern.compile("P")
            .matcher(template)
            .replaceAll(
                hole -> {
                  places.add("(" + PLACES.get(random.nextInt(PLACES.size())) + ")");
                  return places.get(places.size() - 1);
                });
    return places.isEmpty() ? text : text.replace("#", places.get(0));
  }
}
