package org.atx.core.internal.embedded;

import java.util.Arrays;

/** Reads numbers from string constants, which take far less room in a class file than arrays do. */
public final class Packed {
  /** Each char holds five bits, lowest first. The last of a number counts from here. */
  public static final char LAST = '(';

  /** The others count from here. Neither range holds a quote or a backslash. */
  public static final char MORE = ']';

  private Packed() {}

  /** The numbers in the chunks; line ends mean nothing. The lowest bit of a number is its sign. */
  public static int[] numbers(String... chunks) {
    String digits = String.join("", chunks);
    int[] numbers = new int[digits.length()];
    int count = 0;
    int bits = 0;
    int shift = 0;
    for (int i = 0; i < digits.length(); i++) {
      char digit = digits.charAt(i);
      if (digit >= MORE) {
        bits |= (digit - MORE) << shift;
        shift += 5;
      } else if (digit >= LAST) {
        bits |= (digit - LAST) << shift;
        numbers[count++] = (bits >>> 1) ^ -(bits & 1);
        bits = 0;
        shift = 0;
      }
    }
    return Arrays.copyOf(numbers, count);
  }
}
