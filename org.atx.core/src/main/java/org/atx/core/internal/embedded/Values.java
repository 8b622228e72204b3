package org.atx.core.internal.embedded;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * The language's operations on values: longs, decimals, times, strings, booleans and lists of
 * events.
 */
public final class Values {
  private Values() {}

  /** Whether two values are equal; numbers of both types compare by value. */
  public static boolean same(Object left, Object right) {
    return left.equals(right)
        || (left instanceof Number
            && right instanceof Number
            && Fraction.of(left).holds("==", Fraction.of(right)));
  }

  /** Binds a slot, or compares with what it holds. */
  public static boolean bind(Object[] values, int slot, Object value) {
    if (values[slot] == null) {
      values[slot] = value;
    }
    return same(values[slot], value);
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
      boolean quoted = field instanceof String || field instanceof Instant;
      text.add(quoted ? '"' + escape(field.toString()) + '"' : spell(field));
    }
    return text.toString();
  }

  /** The inside of a string literal, with escapes for what would be misread or cannot be seen. */
  public static String escape(String text) {
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      if (unit < ' ' || unit > '~' || isSpecial(unit)) {
        return map(text, c -> isSpecial(c) ? "\\" + (char) c : visible(c));
      }
    }
    return text;
  }

  private static boolean isSpecial(int codePoint) {
    return codePoint == '"' || codePoint == '\\' || codePoint == '$';
  }

  /** The code point itself if a reader can see it, else an escape. */
  public static String visible(int codePoint) {
    int control = "\t\n\r\f".indexOf(codePoint);
    if (control >= 0) {
      return "\\" + "tnrf".charAt(control);
    }
    // Separators, controls, formats, private use and surrogates are numbered in a row.
    int type = Character.getType(codePoint);
    boolean invisible =
        type == Character.UNASSIGNED
            || (type >= Character.SPACE_SEPARATOR && type <= Character.SURROGATE);
    return invisible && codePoint != ' ' ? numbered(codePoint) : Character.toString(codePoint);
  }

  /** The escape that gives a code point by its number. */
  public static String numbered(int codePoint) {
    return "\\" + "u{" + Integer.toHexString(codePoint).toUpperCase(Locale.ROOT) + "}";
  }

  public static String upper(int codePoint) {
    return Character.toString(codePoint).toUpperCase(Locale.ROOT);
  }

  public static String lower(int codePoint) {
    return Character.toString(codePoint).toLowerCase(Locale.ROOT);
  }

  /** The number of a code point, padded with zeros. */
  public static String hex(int codePoint, int width) {
    String digits = Integer.toHexString(codePoint);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }

  /** The images of a text's code points, in order. */
  public static String map(String text, IntFunction<String> image) {
    StringBuilder images = new StringBuilder(text.length());
    text.codePoints().forEach(codePoint -> images.append(image.apply(codePoint)));
    return images.toString();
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
