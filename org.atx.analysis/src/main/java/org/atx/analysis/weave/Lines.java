package org.atx.analysis.weave;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** C that is indented by its braces. */
final class Lines {
  private final StringBuilder text = new StringBuilder();
  private int depth;

  void add(String line) {
    depth -= line.startsWith("}") ? 1 : 0;
    text.append("  ".repeat(Math.max(0, depth))).append(line).append('\n');
    depth += line.endsWith("{") ? 1 : 0;
  }

  /** Some lines in braces, after a head such as {@code if (x)}; nothing if there are none. */
  static List<String> block(String head, List<String> body) {
    return body.isEmpty()
        ? body
        : Stream.of(List.of((head + " {").strip()), body, List.of("}"))
            .flatMap(List::stream)
            .toList();
  }

  /**
   * A string literal. All but plain ASCII is escaped, and so is {@code ?}, because of trigraphs.
   */
  static String quote(String string) {
    StringBuilder literal = new StringBuilder("\"");
    for (byte each : string.getBytes(StandardCharsets.UTF_8)) {
      boolean plain = each >= ' ' && each <= '~' && "\"\\?".indexOf(each) < 0;
      literal.append(
          plain
              ? String.valueOf((char) each)
              : String.format(Locale.ROOT, "\\%03o", Byte.toUnsignedInt(each)));
    }
    return literal.append('"').toString();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
