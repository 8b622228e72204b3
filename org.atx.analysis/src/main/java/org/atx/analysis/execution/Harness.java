package org.atx.analysis.execution;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.DataType.Integral;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.Variable;
import org.atx.analysis.pointer.CLibrary;

/**
 * The inputs with which a program takes a path, and the C that supplies them.
 *
 * @param inputs in the order in which the program asks for them
 * @param code defines each function and variable that the program only declares
 */
public record Harness(List<Input> inputs, String code) {
  /** The size of a block that a function of a harness returns. */
  static final int BLOCK_BYTES = 4096;

  private static final String ARGUMENT_COUNT = "argc";
  private static final Set<String> ERRORS = Set.of("reach_error", "__VERIFIER_error");

  /**
   * What one call returns.
   *
   * @param source the name of the function, or {@code argc}
   * @param value for a pointer, 0 for null and 1 for a new block
   */
  public record Input(String source, Position position, BigInteger value) {
    /** The input from a function; or without one, {@code argc}. */
    public static Input of(Optional<Callee> function, Position position, BigInteger value) {
      return new Input(function.map(Callee::name).orElse(ARGUMENT_COUNT), position, value);
    }

    @Override
    public String toString() {
      return source + (source.equals(ARGUMENT_COUNT) ? " = " : "() = ") + value;
    }
  }

  /** The harness for some inputs to a program. */
  public static Harness of(List<Input> inputs, ProgramModel model) {
    StringBuilder code = new StringBuilder("/* Written by atx. Compile it with the program");
    inputs.stream()
        .filter(input -> input.source.equals(ARGUMENT_COUNT))
        .forEach(
            count ->
                code.append(", and run that with ")
                    .append(count.value.subtract(BigInteger.ONE))
                    .append(count.value.equals(BigInteger.TWO) ? " argument" : " arguments"));
    code.append(". */\n")
        .append("extern void *calloc(__SIZE_TYPE__, __SIZE_TYPE__);\n")
        .append("extern int dprintf(int, const char *, ...);\n")
        .append("extern void abort(void), exit(int);\n");
    model.types().functions().stream()
        .filter(Execution::isStub)
        .sorted(Comparator.comparing(Callee::name))
        .forEach(function -> code.append(stub(function, model.types().resultOf(function), inputs)));
    model.typing.undefined().stream()
        .filter(variable -> !model.types().isOfSystem(variable))
        .sorted(Comparator.comparing(Variable::name))
        .forEach(
            variable ->
                code.append(
                    "\n__attribute__((weak, aligned)) char %s[%d];\n"
                        .formatted(
                            variable, Math.max(BLOCK_BYTES, model.typeOf(variable).size()))));
    return new Harness(List.copyOf(inputs), code.toString());
  }

  /** How a harness declares a result, if it can. */
  static Optional<String> spelling(DataType type) {
    if (type instanceof DataType.Opaque own) {
      return Optional.of(own.name()).filter(name -> own.isNumber() || type.equals(DataType.VOID));
    }
    return type instanceof DataType.Pointer
        ? Optional.of("void *")
        : Optional.of(type.toString()).filter(name -> type instanceof Integral);
  }

  private static String stub(Callee function, DataType type, List<Input> inputs) {
    String result = spelling(type).orElse("void");
    List<String> values =
        inputs.stream()
            .filter(input -> input.source.equals(function.name()))
            .map(input -> literal(input.value))
            .toList();
    String parameters = "";
    List<String> body = new ArrayList<>();
    if (CLibrary.named(function.name()) == CLibrary.ASSUMES) {
      parameters = "int holds";
      body.add("if (!holds) exit(0);");
    } else if (ERRORS.contains(function.name())) {
      body.add("dprintf(2, \"%s is called\\n\");".formatted(function.name()));
      body.add("abort();");
    } else if (!function.returns()) {
      body.add("exit(0);");
    }
    if (!values.isEmpty()) {
      boolean pointer = type instanceof DataType.Pointer;
      body.add(
          "static const %s values[] = {%s};"
              .formatted(pointer ? "char" : result, String.join(", ", values)));
      body.add("static int next;");
      body.add(
          (pointer
                  ? "return next < %d && values[next++] ? calloc(1, " + BLOCK_BYTES + ") : 0;"
                  : "return next < %d ? values[next++] : 0;")
              .formatted(values.size()));
    } else if (!result.equals("void")) {
      body.add("return 0;");
    }
    return "\n__attribute__((weak)) %s%s(%s) {%s}\n"
        .formatted(
            result.endsWith("*") ? result : result + " ",
            function.name(),
            parameters,
            body.isEmpty() ? "" : "\n  " + String.join("\n  ", body) + "\n");
  }

  private static String literal(BigInteger value) {
    if (value.abs().bitLength() < Long.SIZE) {
      return value.toString();
    }
    return value.bitLength() <= Long.SIZE && value.signum() > 0
        ? value + "u"
        : "(%s * ((__int128) 1 << 32) + %d)"
            .formatted(literal(value.shiftRight(32)), value.longValue() & 0xffffffffL);
  }
}
