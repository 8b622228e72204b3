package org.atx.benchmarks;

import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a careful programmer writes: one pass, no allocation before the first change, and runs
 * copied whole.
 */
final class HandWritten {
  private static final String[] CONTROLS =
      IntStream.range(0, ' ')
          .mapToObj(
              c ->
                  c == '\n'
                      ? "\\n"
                      : c == '\r'
                          ? "\\r"
                          : c == '\t' ? "\\t" : String.format(Locale.ROOT, "\\u%04x", c))
          .toArray(String[]::new);
  private static final String SINGLE = "абcдефгhиjклмнопqрстувwxыз";

  private HandWritten() {}

  static String jsonControl(char control) {
    return CONTROLS[control];
  }

  static String finish(@Nullable StringBuilder out, String text, int copied) {
    return out == null ? text : out.append(text, copied, text.length()).toString();
  }

  private static StringBuilder splice(
      @Nullable StringBuilder out, String text, int copied, int index, String replacement) {
    return (out == null ? new StringBuilder(text.length() + text.length() / 4 + 16) : out)
        .append(text, copied, index)
        .append(replacement);
  }

  static String html(String text) {
    StringBuilder out = null;
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      String replacement =
          switch (text.charAt(i)) {
            case '&' -> "&amp;";
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '"' -> "&#34;";
            case '\'' -> "&#39;";
            default -> null;
          };
      if (replacement != null) {
        out = splice(out, text, copied, i, replacement);
        copied = i + 1;
      }
    }
    return finish(out, text, copied);
  }

  static String json(String text) {
    StringBuilder out = null;
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '"' || c == '\\') {
        out = splice(out, text, copied, i, c < ' ' ? CONTROLS[c] : c == '"' ? "\\\"" : "\\\\");
        copied = i + 1;
      }
    }
    return finish(out, text, copied);
  }

  static String cyrillic(String text) {
    char[] out = new char[text.length()];
    int size = 0;
    for (int i = 0; i < text.length(); size++) {
      char c = text.charAt(i++);
      char next = i < text.length() ? text.charAt(i) : ' ';
      char pair =
          switch (next) {
            case 'h' -> c == 's' ? 'ш' : c == 'c' ? 'ч' : c == 'z' ? 'ж' : c == 'k' ? 'х' : 0;
            case 's' -> c == 't' ? 'ц' : 0;
            case 'u' -> c == 'y' ? 'ю' : 0;
            case 'a' -> c == 'y' ? 'я' : 0;
            default -> 0;
          };
      if (pair == 'ш' && text.startsWith("ch", i + 1)) {
        pair = 'щ';
        i += 2;
      }
      i += pair == 0 ? 0 : 1;
      out[size] = pair != 0 ? pair : c >= 'a' && c <= 'z' ? SINGLE.charAt(c - 'a') : c;
    }
    return new String(out, 0, size);
  }

  static String redact(String text) {
    StringBuilder out = null;
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      int last = isDigit(text, i) ? lastOctet(text, i) : -1;
      if (last >= 0) {
        out = splice(out, text, copied, i, "x.x.x.");
        copied = last;
        i = octetEnd(text, last) - 1;
      }
    }
    return finish(out, text, copied);
  }

  private static int lastOctet(String text, int start) {
    int at = start;
    for (int octet = 0; octet < 3; octet++) {
      int end = octetEnd(text, at);
      if (end == at || end == text.length() || text.charAt(end) != '.') {
        return -1;
      }
      at = end + 1;
    }
    return isDigit(text, at) ? at : -1;
  }

  private static int octetEnd(String text, int start) {
    int end = start;
    while (end < start + 3 && isDigit(text, end)) {
      end++;
    }
    return end;
  }

  private static boolean isDigit(String text, int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }
}
