package org.atx.core.term;

import org.atx.core.internal.embedded.Values;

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

  /** The type of {@link #UPPER}. */
  record Upper() implements Builtin {
    @Override
    public String apply(String text) {
      return Values.map(text, this::apply);
    }

    @Override
    public String apply(int codePoint) {
      return Values.upper(codePoint);
    }
  }

  /** The type of {@link #LOWER}. */
  record Lower() implements Builtin {
    @Override
    public String apply(String text) {
      return Values.map(text, this::apply);
    }

    @Override
    public String apply(int codePoint) {
      return Values.lower(codePoint);
    }
  }

  /** {@code hex(x, width)}: the code point's number in lower case, padded with zeros. */
  record Hex(int width) implements Builtin {
    @Override
    public String apply(String text) {
      return Values.map(text, this::apply);
    }

    @Override
    public String apply(int codePoint) {
      return Values.hex(codePoint, width);
    }
  }
}
