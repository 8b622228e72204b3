package org.atx.benchmarks;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Builds an output from replacements, copying the text between them in one piece. The Ragel
 * machines extend it.
 */
abstract class Splicer implements UnaryOperator<String> {
  private @Nullable StringBuilder out;
  private int copied;

  abstract void scan(String text);

  final void replace(String text, int index, String replacement) {
    out = out == null ? new StringBuilder(text.length() + text.length() / 4 + 16) : out;
    out.append(text, copied, index).append(replacement);
    copied = index + 1;
  }

  @Override
  public final String apply(String text) {
    out = null;
    copied = 0;
    scan(text);
    return HandWritten.finish(out, text, copied);
  }
}
