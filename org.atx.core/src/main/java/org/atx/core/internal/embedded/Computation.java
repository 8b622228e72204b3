package org.atx.core.internal.embedded;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** An output that is computed from whole captures. Its values are strings and integers. */
public final class Computation {
  /** What a node does with its operands and its two numbers. */
  public enum Kind {
    CODE,
    LENGTH,
    NUMBER,
    LETTER,
    DIGITS,
    UTF8,
    FROM_UTF8,
    /** The result of arithmetic, which has to fit into 64 bits. */
    INT,
    /** The same as a decimal, which no table computes. */
    DECIMAL,
    APPLY,
    CAPTURE,
    TEXT,
    INTEGER,
    OPERATOR,
    JOIN
  }

  private static final String REPLACEMENT = Character.toString(0xFFFD);

  private final Kind kind;
  private final int first;
  private final int second;
  private final Computation[] operands;

  /** For an {@code apply} its function; for a constant, what gives its text. */
  private final UnaryOperator<String> function;

  Computation(
      Kind kind, int first, int second, Computation[] operands, UnaryOperator<String> function) {
    this.kind = kind;
    this.first = first;
    this.second = second;
    this.operands = operands;
    this.function = function;
  }

  /** The value, given the text of the capture in each slot. */
  Object value(IntFunction<String> captures) {
    return switch (kind) {
      case CAPTURE -> captures.apply(first);
      case TEXT -> function.apply("");
      case INTEGER ->
          BigInteger.valueOf((long) first << Integer.SIZE | Integer.toUnsignedLong(second));
      case JOIN -> operands[0].value(captures).toString() + operands[1].value(captures);
      case APPLY -> function.apply(operands[0].value(captures).toString());
      case OPERATOR ->
          operate(
              (BigInteger) operands[0].value(captures), (BigInteger) operands[1].value(captures));
      default -> convert(kind, first, second, operands[0].value(captures));
    };
  }

  private BigInteger operate(BigInteger left, BigInteger right) {
    if (right.signum() == 0 && (first == '/' || first == '%')) {
      throw new IllegalStateException("an output cannot be computed: it divides by zero");
    }
    return switch (first) {
      case '+' -> left.add(right);
      case '-' -> left.subtract(right);
      case '*' -> left.multiply(right);
      case '/' -> left.divide(right);
      default -> left.remainder(right);
    };
  }

  /**
   * One of the conversions up to {@link Kind#INT}, from and to a string or a {@link BigInteger}.
   */
  public static Object convert(Kind kind, int base, int width, Object value) {
    if (value instanceof BigInteger number
        && kind.compareTo(Kind.LETTER) >= 0
        && kind != Kind.UTF8
        && kind != Kind.FROM_UTF8) {
      return kind == Kind.LETTER
          ? letter(number)
          : kind == Kind.DIGITS ? digits(number, base, width) : fitted(number);
    }
    String text = value.toString();
    int length = text.codePointCount(0, text.length());
    return switch (kind) {
      case CODE -> BigInteger.valueOf(length == 1 ? text.codePointAt(0) : -1);
      case LENGTH -> BigInteger.valueOf(length);
      case NUMBER -> BigInteger.valueOf(number(text, base));
      case UTF8 -> new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
      default -> fromUtf8(text);
    };
  }

  private static BigInteger fitted(BigInteger number) {
    if (number.bitLength() >= Long.SIZE) {
      throw new IllegalStateException(
          "an output cannot be computed: it is beyond the range of an int");
    }
    return number;
  }

  private static String letter(BigInteger number) {
    int code = number.bitLength() < Integer.SIZE ? number.intValue() : -1;
    boolean surrogate = code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE;
    return Character.isValidCodePoint(code) && !surrogate ? Character.toString(code) : REPLACEMENT;
  }

  private static String digits(BigInteger number, int base, int width) {
    String digits =
        number.bitLength() < Integer.SIZE
            ? Long.toString(Math.abs(number.longValue()), base)
            : number.abs().toString(base);
    return (number.signum() < 0 ? "-" : "")
        + "0".repeat(Math.max(0, width - digits.length()))
        + digits;
  }

  private static long number(String digits, int base) {
    long number = digits.isEmpty() ? -1 : 0;
    for (int i = 0; i < digits.length(); i++) {
      int digit = digits.charAt(i) < 0x80 ? Character.digit(digits.charAt(i), base) : -1;
      if (digit < 0 || number > (Long.MAX_VALUE - digit) / base) {
        return -1;
      }
      number = number * base + digit;
    }
    return number;
  }

  private static String fromUtf8(String letters) {
    int[] codes = letters.codePoints().toArray();
    byte[] bytes = new byte[codes.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) Math.min(0xFF, codes[i]);
    }
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
