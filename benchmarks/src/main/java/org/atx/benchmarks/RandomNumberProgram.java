package org.atx.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Random programs that compute with all widths of integers, in variables, structs, unions, arrays
 * and behind pointers. With {@code -fwrapv} they have no undefined behaviour. Each {@code
 * check(number, value)} stands on a line of its own.
 */
final class RandomNumberProgram {
  private static final List<String> TYPES =
      List.of(
          "int",
          "int",
          "int",
          "unsigned",
          "char",
          "unsigned char",
          "short",
          "unsigned short",
          "long",
          "unsigned long",
          "long long",
          "_Bool",
          "enum level");
  private static final List<String> LITERALS =
      List.of(
          "0",
          "1",
          "1",
          "2",
          "3",
          "5",
          "-1",
          "-7",
          "127",
          "255",
          "256",
          "1u",
          "3l",
          "'a'",
          "'\\xff'",
          "0x7fffffff",
          "0x80000000",
          "2147483648",
          "65535",
          "-1ul",
          "HIGH",
          "sizeof(struct mixed)",
          "sizeof s.part",
          "_Alignof(union both)");
  private static final List<String> OPERATORS =
      List.of("+", "+", "-", "-", "*", "&", "|", "^", "<", "<=", "==", "!=", ">", "&&", "||");

  private final Random random;
  private final StringBuilder text = new StringBuilder();
  private final List<String> places =
      new ArrayList<>(List.of("g", "h", "*p", "r->a", "r->b", "t.c", "t.part[1]", "table[2]"));
  private int checks;
  private int loops;
  private boolean inMain;

  private RandomNumberProgram(int seed) {
    random = new Random(seed * 7919L + 13);
  }

  static String of(int seed) {
    return new RandomNumberProgram(seed).program();
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private void line(String code) {
    text.append(code).append('\n');
  }

  private String program() {
    line("enum level { LOW = %s, HIGH = LOW + 5 };".formatted(pick(List.of("0", "-3", "1 << 4"))));
    line("struct mixed { %s a; %s b; short part[3]; int c; };".formatted(pick(TYPES), pick(TYPES)));
    line(
        "union both { %s whole; unsigned char bytes[8]; short halves[4]; };"
            .formatted(pick(List.of("long", "unsigned long"))));
    line("int input(void); unsigned char byte(void); void probe(int), check(int, long);");
    line("void *malloc(unsigned long), *memset(void *, int, unsigned long);");
    line("void *memcpy(void *, const void *, unsigned long);");
    line(
        "static int g = %s, table[4] = {%s, [2] = %s}; static %s h;"
            .formatted(constant(), constant(), constant(), pick(TYPES)));
    line("static struct mixed t = %s, *r = &t; static int *p = &g;".formatted(list()));
    line("%s helper(%s m, int *q) {".formatted(pick(TYPES), pick(TYPES)));
    line("static %s calls; struct mixed s = t;".formatted(pick(TYPES)));
    within(
        List.of("m", "*q", "calls", "s.a"),
        () -> {
          statements(2, 1);
          line("return %s;".formatted(expression(2)));
        });
    line("}");
    line("int main(void) {");
    inMain = true;
    line(
        "%s x = %s; %s y = %s; int z = %s;"
            .formatted(pick(TYPES), start(), pick(TYPES), start(), start()));
    line(
        "struct mixed s = %s; union both u = {%s}; int v[4] = {1, %s};"
            .formatted(list(), pick(LITERALS), pick(LITERALS)));
    within(
        List.of(
            "x",
            "x",
            "x",
            "y",
            "y",
            "y",
            "z",
            "s.a",
            "s.b",
            "s.c",
            "u.whole",
            "u.bytes[1]",
            "u.halves[1]",
            "v[0]",
            "v[x & 3]",
            "((char *) v)[5]"),
        () -> statements(9, 2));
    line("return 0;");
    line("}");
    return text.toString();
  }

  private void within(List<String> more, Runnable body) {
    places.addAll(more);
    body.run();
    places.subList(places.size() - more.size(), places.size()).clear();
  }

  private String start() {
    return pick(List.of("input()", "byte()", constant(), constant()));
  }

  private String constant() {
    return pick(LITERALS).replace("sizeof s.part", "4");
  }

  private String list() {
    return IntStream.rangeClosed(0, random.nextInt(3))
        .mapToObj(i -> constant())
        .collect(
            Collectors.joining(
                ", ", "{", pick(List.of("}", ", .c = 9}", ", .part[1] = 4, 5, 6}"))));
  }

  private void statements(int count, int depth) {
    for (int i = 0; i < count; i++) {
      statement(depth);
      if (inMain && random.nextInt(3) == 0) {
        line("check(%d, %s);".formatted(++checks, expression(random.nextInt(3))));
      }
    }
  }

  private void statement(int depth) {
    switch (random.nextInt(depth == 0 ? 7 : 11)) {
      case 0, 1, 2 -> line("%s = %s;".formatted(pick(places), expression(2)));
      case 3 ->
          line(
              "%s %s= %s;"
                  .formatted(pick(places), pick(List.of("+", "-", "*", "|", "^")), expression(1)));
      case 4 -> line("(%s)%s;".formatted(pick(places), pick(List.of("++", "--"))));
      case 5, 6 -> line(inMain ? special() : "*q = *p + 1;");
      case 7, 8 -> {
        line("if (%s) {".formatted(expression(2)));
        statements(2, depth - 1);
        line("} else {");
        statements(1, depth - 1);
        line("}");
      }
      case 9 -> {
        String counter = "i" + ++loops;
        line(
            "for (int %1$s = 0; %1$s < %2$s; %1$s++) {"
                .formatted(counter, pick(List.of("2", "3", "20", "(g & 3)"))));
        line(
            "%s += %s;"
                .formatted(
                    pick(places), pick(List.of("1", counter, "table[" + counter + " & 3]"))));
        statements(1, depth - 1);
        line("}");
      }
      default -> {
        line(
            "switch (%s) { case 0: %s = 4; case 1: break; default:"
                .formatted(expression(1), pick(places)));
        line("%s = %s; }".formatted(pick(places), expression(1)));
      }
    }
  }

  private String special() {
    String pointer = pick(List.of("&z", "&g", "&s.c", "v + 1", "&table[y & 3]", "&r->c"));
    return pick(
        List.of(
            "p = " + pointer + ";",
            "p = " + pointer + ";",
            "r = " + pick(List.of("&s", "&t")) + ";",
            "r = malloc(sizeof *r); *r = s;",
            "s = *r;",
            "x = input();",
            "y = helper(%s, %s);".formatted(expression(1), pointer),
            "memset(%s, %s, 2);".formatted(pointer, pick(LITERALS)),
            "memcpy(&u, r->part, 6);",
            "z = p == " + pointer + ";"));
  }

  private String expression(int depth) {
    if (depth == 0) {
      return random.nextInt(3) == 0 ? pick(LITERALS) : pick(places);
    }
    String first = expression(depth - 1);
    String second = expression(random.nextInt(depth));
    return switch (random.nextInt(10)) {
      case 0 -> "(%s) (%s)".formatted(pick(TYPES), first);
      case 1 -> "%s(%s)".formatted(pick(List.of("-", "~", "!")), first);
      case 2 ->
          "(%s) %s %s"
              .formatted(first, pick(List.of("/", "%")), pick(List.of("2", "3", "-4", "7u")));
      case 3 -> "(%s) %s %d".formatted(first, pick(List.of("<<", ">>")), random.nextInt(10));
      case 4 -> "(%s) ? (%s) : (%s)".formatted(expression(0), first, second);
      default -> "(%s) %s (%s)".formatted(first, pick(OPERATORS), second);
    };
  }
}
