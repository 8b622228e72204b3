package org.atx.dsl.generator.embedded;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The language's operations on values: longs, decimals, strings, booleans and lists of events. */
public final class Values {
  /** An exact number. Division by zero gives a denominator of zero, which then stays. */
  private record Ratio(BigInteger over, BigInteger under, boolean whole) {}

  private Values() {}

  /** Whether two values are equal; numbers of both types compare by value. */
  public static boolean same(Object left, Object right) {
    return left.equals(right)
        || (left instanceof Number && right instanceof Number && holds(left, "==", right));
  }

  /** Binds a slot, or compares with what it holds. */
  public static boolean bind(Object[] values, int slot, Object value) {
    if (values[slot] == null) {
      values[slot] = value;
    }
    return same(values[slot], value);
  }

  /** Compares two numbers. It is false if one of them divides by zero. */
  public static boolean holds(Object left, String relation, Object right) {
    Ratio a = ratio(left);
    Ratio b = ratio(right);
    int order = a.over.multiply(b.under).compareTo(b.over.multiply(a.under));
    boolean holds =
        order == 0
            ? !relation.equals("!=") && relation.contains("=")
            : relation.equals("!=") || relation.contains(order < 0 ? "<" : ">");
    return holds && a.under.signum() != 0 && b.under.signum() != 0;
  }

  /** Exact arithmetic; between integers, division truncates. */
  public static Object calculate(Object left, char operator, Object right) {
    Ratio a = ratio(left);
    Ratio b = ratio(right);
    BigInteger x = a.over.multiply(b.under);
    BigInteger y = b.over.multiply(a.under);
    BigInteger under = a.under.multiply(b.under);
    boolean whole = a.whole && b.whole;
    if (under.signum() == 0 || (y.signum() == 0 && (operator == '/' || operator == '%'))) {
      return new Ratio(BigInteger.ZERO, BigInteger.ZERO, whole);
    }
    return switch (operator) {
      case '+' -> new Ratio(x.add(y), under, whole);
      case '-' -> new Ratio(x.subtract(y), under, whole);
      case '*' -> new Ratio(a.over.multiply(b.over), under, whole);
      case '%' -> new Ratio(x.remainder(y), under, whole);
      default ->
          whole
              ? new Ratio(x.divide(y), BigInteger.ONE, true)
              : new Ratio(y.signum() < 0 ? x.negate() : x, y.abs(), false);
    };
  }

  private static Ratio ratio(Object number) {
    if (number instanceof Ratio ratio) {
      return ratio;
    }
    BigDecimal value = decimal(number).setScale(Math.max(0, decimal(number).scale()));
    return new Ratio(
        value.unscaledValue(), BigInteger.TEN.pow(value.scale()), number instanceof Long);
  }

  /** A number as a decimal. */
  public static BigDecimal decimal(Object number) {
    return number instanceof Long whole ? BigDecimal.valueOf(whole) : (BigDecimal) number;
  }

  /** A value as it is inserted into text. */
  public static String spell(Object value) {
    if (value instanceof List<?> events) {
      return events.stream().map(Object::toString).collect(Collectors.joining(" "));
    }
    return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
  }

  /** An event in the syntax of the language. */
  public static String event(String name, Object... fields) {
    StringJoiner text = new StringJoiner(", ", name + "(", ")").setEmptyValue(name);
    for (Object field : fields) {
      text.add(
          field instanceof String string ? '"' + map(string, Values::escaped) + '"' : spell(field));
    }
    return text.toString();
  }

  private static String escaped(int codePoint) {
    int special = "\t\n\r\f\"\\$ ".indexOf(codePoint);
    if (special >= 0) {
      return codePoint == ' ' ? " " : "\\" + "tnrf\"\\$".charAt(special);
    }
    int type = Character.getType(codePoint);
    boolean invisible =
        type == Character.UNASSIGNED
            || (type >= Character.SPACE_SEPARATOR && type <= Character.SURROGATE);
    return invisible
        ? "\\" + "u{" + Integer.toHexString(codePoint).toUpperCase(Locale.ROOT) + "}"
        : Character.toString(codePoint);
  }

  /** Each code point in upper case. */
  public static String upper(String text) {
    return map(text, codePoint -> Character.toString(codePoint).toUpperCase(Locale.ROOT));
  }

  /** Each code point in lower case. */
  public static String lower(String text) {
    return map(text, codePoint -> Character.toString(codePoint).toLowerCase(Locale.ROOT));
  }

  /** The number of each code point, padded with zeros. */
  public static String hex(String text, int width) {
    return map(
        text,
        codePoint ->
            "0".repeat(Math.max(0, width - Integer.toHexString(codePoint).length()))
                + Integer.toHexString(codePoint));
  }

  private static String map(String text, IntFunction<String> image) {
    return text.codePoints().mapToObj(image).collect(Collectors.joining());
  }

  /**
   * Whether an automaton accepts a string. At the offset of a state stand whether it accepts, the
   * number of its ranges, the first code point of each, and the offset that each leads to.
   */
  public static boolean matches(String text, int[] automaton) {
    int state = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      int ranges = automaton[state + 1];
      int found =
          Arrays.binarySearch(automaton, state + 2, state + 2 + ranges, text.codePointAt(i));
      state = automaton[(found >= 0 ? found : -found - 2) + ranges];
    }
    return automaton[state] == 1;
  }
}
