package org.atx.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A seeded program in C that ends, and whose behaviour does not depend on the order of evaluation.
 */
final class RandomProgram {
  private static final int FUNCTIONS = 3;
  private static final List<String> VARIABLES = List.of("a", "b", "u", "c", "g", "h");

  private final Random random;
  private int probes;
  private int labels;

  private RandomProgram(long seed) {
    random = new Random(seed);
  }

  static String of(long seed) {
    return new RandomProgram(seed).program();
  }

  private String program() {
    StringBuilder text =
        new StringBuilder(
            """
        int input(void), fuel(void), trylock(int *m);
        void lock(int *m), unlock(int *m), probe(int id), exit(int status);
        int m, n, g = 2;
        static short h;
        int f0(int a), f1(int a), f2(int a);
        """);
    for (int i = 0; i <= FUNCTIONS; i++) {
      text.append(
          i < FUNCTIONS
              ? "int f" + i + "(int a) {\nif (!fuel()) return 0;\n"
              : "int main(void) {\nint a = input();\n");
      text.append(
          "int b = %s; unsigned u = %s; signed char c = %s;\n"
              .formatted(constant(), constant(), constant()));
      text.append(statements(i < FUNCTIONS ? 3 : 6, 2, false))
          .append("return " + value() + ";\n}\n");
    }
    return text.toString();
  }

  private String statements(int count, int depth, boolean inLoop) {
    return IntStream.range(0, count)
        .mapToObj(i -> statement(depth, inLoop) + "\n")
        .collect(Collectors.joining());
  }

  private String block(int depth, boolean inLoop) {
    return "{\nprobe("
        + ++probes
        + ");\n"
        + statements(1 + random.nextInt(2), depth - 1, inLoop)
        + "}";
  }

  private String statement(int depth, boolean inLoop) {
    String mutex = pick(List.of("&m", "&n"));
    return switch (random.nextInt(depth == 0 ? 8 : 17)) {
      case 0, 1 -> variable() + pick(List.of(" = ", " = ", " += ", " &= ")) + value() + ";";
      case 2 -> variable() + pick(List.of("++;", "--;", " = input();"));
      case 3 -> pick(List.of("lock(", "unlock(")) + mutex + ");";
      case 4 ->
          pick(List.of("a", "b", "u", "c"))
              + " = f"
              + random.nextInt(FUNCTIONS)
              + "("
              + value()
              + ");";
      case 5 ->
          "if (%s) %s"
              .formatted(
                  condition(),
                  pick(
                      inLoop
                          ? List.of("break;", "continue;")
                          : List.of("return " + value() + ";", "return 1;", "exit(0);")));
      case 6 -> "if (%s) probe(%d);".formatted(condition(), ++probes);
      case 7 ->
          "{ int *p = &%s; *p = %s; }"
              .formatted(pick(List.of("m", "n", "m", "n", "b")), constant());
      case 8, 9 ->
          "if (%s) %s else %s".formatted(condition(), block(depth, inLoop), block(depth, inLoop));
      case 10 -> "while (%s && fuel()) %s".formatted(condition(), block(depth, true));
      case 11 ->
          "for (int b = 0; b < %d && fuel(); b++) %s"
              .formatted(random.nextInt(20), block(depth, true));
      case 12 -> "do %s while (fuel() && %s);".formatted(block(depth, true), condition());
      case 13 ->
          "switch (%s) { case 0: %s case -1: %s break; default: %s }"
              .formatted(
                  variable(), block(depth, inLoop), block(depth, inLoop), block(depth, inLoop));
      case 14 -> "if (trylock(%1$s)) { %2$s unlock(%1$s); }".formatted(mutex, block(depth, inLoop));
      case 15 ->
          "if (%2$s) goto l%1$d; %3$s l%1$d:;"
              .formatted(++labels, condition(), block(depth, inLoop));
      default ->
          "l%1$d: %2$s if (%3$s && fuel()) goto l%1$d;"
              .formatted(++labels, block(depth, inLoop), condition());
    };
  }

  private String condition() {
    return switch (random.nextInt(8)) {
      case 0 -> "(" + condition() + pick(List.of(" && ", " || ")) + condition() + ")";
      case 1 -> pick(List.of("!", "")) + variable();
      case 2 -> "(" + variable() + " = input()) > " + constant();
      default ->
          operand() + pick(List.of(" == ", " != ", " < ", " <= ", " > ", " >= ")) + operand();
    };
  }

  private String value() {
    return switch (random.nextInt(7)) {
      case 0 -> operand() + pick(List.of(" + ", " - ", " * ", " & ", " < ", " == ")) + operand();
      case 1 -> "(" + variable() + " ? " + operand() + " : " + operand() + ")";
      case 2 -> pick(List.of("(unsigned char) ", "(_Bool) ", "(long) ", "- ", "!")) + operand();
      case 3 -> operand() + pick(List.of(" / 2", " % 3", " >> 1"));
      default -> operand();
    };
  }

  private String operand() {
    return random.nextBoolean() ? variable() : constant();
  }

  private String variable() {
    return pick(VARIABLES);
  }

  private String constant() {
    return pick(List.of("0", "0", "1", "1", "2", "-1", "3u", "127", "200", "70000"));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
