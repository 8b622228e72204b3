package org.atx.dsl.generator;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.tooling.Tables;

/** Puts text into Java source so that it stays text. All results are ASCII. */
final class JavaText {
  /** A constant holds 65,535 bytes, and a char takes up to three. */
  private static final int LONGEST_CONSTANT = 20_000;

  private static final int LINE = 90;
  private static final int MOST_SOURCE_LINES = 500;

  /** What HTML, Javadoc or Java would not take as text in a comment. */
  private static final Pattern MARKUP = Pattern.compile("[^ -~]|[<&@]|(?<=\\*)/|\\\\(?=u)");

  private JavaText() {}

  /** An expression for a string. */
  static String string(String text) {
    if (text.length() > LONGEST_CONSTANT) {
      return "String.join(\"\", "
          + split(text, LONGEST_CONSTANT).map(JavaText::string).collect(Collectors.joining(", "))
          + ")";
    }
    StringBuilder literal = new StringBuilder("\"");
    for (int c : text.chars().toArray()) {
      int special = "\"\\\n\r\t".indexOf(c);
      if (special >= 0) {
        literal.append('\\').append("\"\\nrt".charAt(special));
      } else {
        literal.append(
            c >= ' ' && c <= '~'
                ? Character.toString(c)
                : String.format(Locale.ROOT, "\\u%04x", c));
      }
    }
    return literal.append('"').toString();
  }

  /**
   * Text for a comment of any kind. Java reads a Unicode escape there too, so no backslash-u stays.
   */
  static String comment(String text) {
    String ascii =
        text.codePoints()
            .mapToObj(
                c ->
                    c >= ' ' && c <= '~'
                        ? Character.toString(c)
                        : "\\U{" + Integer.toHexString(c) + "}")
            .collect(Collectors.joining());
    String safe = ascii.replace("\\u", "\\U").replace("*/", "* /");
    return safe.length() > 2 * LINE ? safe.substring(0, 2 * LINE) + "..." : safe;
  }

  /** A Javadoc comment that shows some paragraphs as they are; nothing if all are empty. */
  static String javadoc(String... paragraphs) {
    String text =
        Stream.of(paragraphs)
            .flatMap(paragraph -> Stream.of(paragraph.strip().split("\\R\\s*\\R")))
            .filter(paragraph -> !paragraph.isEmpty())
            .map(
                paragraph ->
                    paragraph.lines().map(JavaText::html).collect(Collectors.joining("\n * ")))
            .collect(Collectors.joining("\n *\n * <p>"));
    return text.isEmpty()
        ? ""
        : text.contains("\n") ? "/**\n * " + text + "\n */" : "/** " + text + " */";
  }

  /** A Javadoc comment with some paragraphs, and then the source of a spec, if there is any. */
  static String javadocWithSource(String source, String... paragraphs) {
    String comment = javadoc(paragraphs);
    List<String> lines = source.lines().toList();
    if (lines.isEmpty()) {
      return comment;
    }
    StringBuilder text =
        new StringBuilder(comment.substring(0, comment.length() - "*/".length()).stripTrailing());
    text.append("\n *\n * <pre>");
    lines.stream()
        .limit(MOST_SOURCE_LINES)
        .forEach(line -> text.append("\n * ").append(preformatted(line)));
    if (lines.size() > MOST_SOURCE_LINES) {
      text.append("\n * ... and ").append(lines.size() - MOST_SOURCE_LINES).append(" more lines");
    }
    return text.append("\n * </pre>\n */").toString();
  }

  /** Escapes as little as it can, so that a spec can be read in the Java source too. */
  private static String preformatted(String line) {
    return MARKUP
        .matcher(line.replace("\t", "  "))
        .replaceAll(
            found ->
                switch (found.group()) {
                  case "<" -> "&lt;";
                  case "&" -> "&amp;";
                  default -> "&#" + found.group().codePointAt(0) + ";";
                });
  }

  private static String html(String line) {
    return line.strip()
        .codePoints()
        .mapToObj(
            c ->
                c < ' ' || c > '~' || "&<>@\\*".indexOf(c) >= 0
                    ? "&#" + c + ";"
                    : Character.toString(c))
        .collect(Collectors.joining());
  }

  /** An expression for an array of ints, in the form that {@code Packed} reads. */
  static String numbers(int[] numbers) {
    String digits = Tables.pack(numbers);
    return digits.length() <= LINE
        ? "Packed.numbers(\"" + digits + "\")"
        : "Packed.numbers(" + blocks(split(digits, LINE).toList()) + ")";
  }

  /** Text blocks that hold some lines between them. The lines need no escapes. */
  static String blocks(List<String> lines) {
    StringJoiner blocks = new StringJoiner(",");
    StringBuilder block = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      block.append("    ").append(lines.get(i)).append('\n');
      if (block.length() > 2 * LONGEST_CONSTANT || i + 1 == lines.size()) {
        blocks.add("\n    \"\"\"\n" + block + "    \"\"\"");
        block.setLength(0);
      }
    }
    return blocks.toString();
  }

  private static Stream<String> split(String text, int length) {
    return IntStream.iterate(0, from -> from < text.length(), from -> from + length)
        .mapToObj(from -> text.substring(from, Math.min(text.length(), from + length)));
  }
}
