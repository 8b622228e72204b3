package org.atx.core.term;

import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.embedded.Computation;
import org.jspecify.annotations.Nullable;

/**
 * A function of one whole value. Unlike a {@link Builtin}, it does not map letter by letter.
 *
 * @param base of the digits, for {@code number} and {@code digits}
 * @param width the fewest digits, for {@code digits}
 * @param applied the function of an {@code apply}. It prints as its name.
 */
public record Converter(
    Operation operation, int base, int width, @Nullable UnaryOperator<String> applied) {
  /** The functions, under their names in a spec. */
  public enum Operation {
    CODE("code"),
    LENGTH("length"),
    NUMBER("number"),
    LETTER("letter"),
    DIGITS("digits"),
    UTF8("utf8"),
    FROM_UTF8("fromUtf8"),
    /** Arithmetic on integers, as a value. */
    INT("$"),
    DECIMAL("$"),
    APPLY("apply");

    private final String spelling;

    Operation(String spelling) {
      this.spelling = spelling;
    }
  }

  public Converter(Operation operation) {
    this(operation, 10, 1, null);
  }

  /** The conversion of a term, which is done at once if that is constant. */
  public Term of(Term argument) {
    if (!Terms.parameters(argument).isEmpty()
        || !Terms.variables(argument).isEmpty()
        || argument.equals(Term.WILDCARD)) {
      return new Term.Conversion(this, argument);
    }
    try {
      return takesNumber()
          ? ofNumber(argument)
          : ofText(((Value) Terms.concat(List.of(argument))).spelled());
    } catch (ArithmeticException e) {
      throw new LimitExceededException(
          "%s cannot be computed: %s".formatted(print(Syntax.print(argument)), e.getMessage()));
    }
  }

  public boolean takesNumber() {
    return operation == Operation.LETTER
        || operation == Operation.DIGITS
        || operation == Operation.INT
        || operation == Operation.DECIMAL;
  }

  /** Whether it turns a text into an int. */
  public boolean givesNumber() {
    return operation == Operation.CODE
        || operation == Operation.LENGTH
        || operation == Operation.NUMBER;
  }

  private Term ofNumber(Term argument) {
    Term number =
        Terms.evaluated(argument, operation == Operation.DECIMAL ? Type.DECIMAL : Type.INT);
    return operation == Operation.LETTER || operation == Operation.DIGITS
        ? convert(BigInteger.valueOf(((Value.Int) number).value()))
        : number;
  }

  private Term ofText(String text) {
    return applied != null ? Value.of(applied.apply(text)) : convert(text);
  }

  private Value convert(Object value) {
    Object result =
        Computation.convert(Computation.Kind.valueOf(operation.name()), base, width, value);
    return result instanceof BigInteger number
        ? Value.of(number.longValue())
        : Value.of((String) result);
  }

  /** A call with an argument that has been written already. */
  String print(String argument) {
    String more =
        operation == Operation.DIGITS
            ? ", " + base + ", " + width
            : operation == Operation.NUMBER ? ", " + base : "";
    return operation.spelling
        + "("
        + (applied == null ? "" : applied + ", ")
        + argument
        + more
        + ")";
  }
}
