package org.atx.core.term;

import java.util.Locale;

/** A built-in word. Each maps every code point on its own, so it distributes over concatenation. */
public sealed interface Builtin {
  /** {@code upper(x)}. */
  Builtin UPPER = new Upper();

  /** {@code lower(x)}. */
  Builtin LOWER = new Lower();

  /** The image of one code point. */
  String apply(int codePoint);

  /** The images of the string's code points, in order. */
  String apply(String text);

  private static String map(Builtin function, String text) {
    StringBuilder image = new StringBuilder();
    text.codePoints().forEach(codePoint -> image.append(function.apply(codePoint)));
    return image.toString();
  }

  /** The type of {@link #UPPER}. */
  record Upper() implements Builtin {
    @Override
    public String apply(String text) {
      return map(this, text);
    }

    @Override
    public String apply(int codePoint) {
      return Character.toString(codePoint).toUpperCase(Locale.ROOT);
    }
  }

  /** The type of {@link #LOWER}. */
  record Lower() implements Builtin {
    @Override
    public String apply(String text) {
      return map(this, text);
    }

    @Override
    public String apply(int codePoint) {
      return Character.toString(codePoint).toLowerCase(Locale.ROOT);
    }
  }

  /** {@code hex(x, width)}: the code point's number in lower case, padded with zeros. */
  record Hex(int width) implements Builtin {
    @Override
    public String apply(String text) {
      return map(this, text);
    }

    @Override
    public String apply(int codePoint) {
      String digits = Integer.toHexString(codePoint);
      return "0".repeat(Math.max(0, width - digits.length())) + digits;
    }
  }
}
