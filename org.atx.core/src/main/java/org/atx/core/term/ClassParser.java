package org.atx.core.term;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A cursor that reads classes and escapes, for the language and for regular expressions alike. */
class ClassParser {
  static final CodePointSet DIGIT = CodePointSet.range('0', '9');
  static final CodePointSet SPACE = CodePointSet.range('\t', '\r').union(CodePointSet.of(' '));
  static final CodePointSet WORD =
      CodePointSet.unionOf(
          List.of(
              DIGIT,
              CodePointSet.range('a', 'z'),
              CodePointSet.range('A', 'Z'),
              CodePointSet.of('_')));

  private static final Map<String, String> POSIX_CLASSES =
      Map.ofEntries(
          Map.entry("alnum", "[0-9A-Za-z]"),
          Map.entry("alpha", "[A-Za-z]"),
          Map.entry("ascii", "[\\x00-\\x7F]"),
          Map.entry("blank", "[\\t ]"),
          Map.entry("cntrl", "[\\x00-\\x1F\\x7F]"),
          Map.entry("digit", "[0-9]"),
          Map.entry("graph", "[!-~]"),
          Map.entry("lower", "[a-z]"),
          Map.entry("print", "[ -~]"),
          Map.entry("punct", "[!-/:-@\\[-`{-~]"),
          Map.entry("space", "[\\s]"),
          Map.entry("upper", "[A-Z]"),
          Map.entry("word", "[\\w]"),
          Map.entry("xdigit", "[0-9A-Fa-f]"));

  private static final int DEEPEST = 50;

  final String source;
  int position;
  boolean ignoreCase;
  private final boolean inRegex;
  private int depth;

  ClassParser(String source, boolean inRegex) {
    this.source = source;
    this.inRegex = inRegex;
  }

  static CodePointSet parse(String source) {
    ClassParser parser = new ClassParser(source, false);
    if (!parser.sees("[")) {
      throw new RegexSyntaxException(0, "a class starts with '['");
    }
    CodePointSet set = parser.bracketed();
    if (!parser.atEnd()) {
      throw new RegexSyntaxException(
          parser.position, "there is text after the class's closing ']'");
    }
    return set;
  }

  final boolean atEnd() {
    return position >= source.length();
  }

  final boolean sees(String text) {
    return source.startsWith(text, position);
  }

  final boolean skip(String text) {
    boolean seen = sees(text);
    position += seen ? text.length() : 0;
    return seen;
  }

  /** Reads a class, from its opening bracket on. */
  final CodePointSet bracketed() {
    int open = position++;
    boolean negated = skip("^");
    List<CodePointSet> items = new ArrayList<>();
    while ((inRegex && items.isEmpty()) || !skip("]")) {
      if (atEnd()) {
        throw new RegexSyntaxException(open, "this class has no closing ']'");
      }
      items.add(items.isEmpty() || !seesOperator() ? item() : operation(items));
    }
    CodePointSet set = CodePointSet.unionOf(items);
    return negated ? set.complement() : set;
  }

  /** Before anything but a set, {@code --} and {@code &&} are characters. */
  private boolean seesOperator() {
    int operand = position + 2;
    return (sees("--") || sees("&&"))
        && (isNamedSet(operand)
            || (source.startsWith("[", operand) && (inRegex || source.endsWith("]]"))));
  }

  /** Takes all items so far as the left operand of a difference or an intersection. */
  private CodePointSet operation(List<CodePointSet> items) {
    CodePointSet left = CodePointSet.unionOf(items);
    items.clear();
    int start = position;
    boolean difference = sees("--");
    position += 2;
    if (++depth > DEEPEST) {
      throw new RegexSyntaxException(start, "classes nest deeper than " + DEEPEST + " levels");
    }
    CodePointSet right = sees("[") && !sees("[:") ? bracketed() : item();
    depth--;
    if (!atEnd() && !sees("]") && !seesOperator()) {
      throw new RegexSyntaxException(
          start, "one set follows '--' or '&&'; put several in brackets, as in [\\w--[\\d_]]");
    }
    return difference ? left.minus(right) : left.intersect(right);
  }

  private CodePointSet item() {
    int start = position;
    if (skip("[:")) {
      return posixClass(start);
    } else if (inRegex && (sees("[") || sees("&&"))) {
      throw new RegexSyntaxException(
          start,
          "a set operation is spelled [a-z--[aeiou]] or [\\w&&\\D]; write \\"
              + source.charAt(start)
              + " for the character");
    }
    CodePointSet named = namedSet();
    if (named != null) {
      return named;
    }
    int low = letter();
    if (!sees("-") || sees("-]") || seesOperator() || position + 1 == source.length()) {
      return withOtherCase(CodePointSet.of(low));
    }
    position++;
    if (namedSet() != null) {
      throw new RegexSyntaxException(start, "a range must end in one character");
    }
    int high = letter();
    if (high < low) {
      throw new RegexSyntaxException(
          start, "the range " + source.substring(start, position) + " runs backwards");
    }
    return withOtherCase(CodePointSet.range(low, high));
  }

  private CodePointSet posixClass(int start) {
    boolean negated = skip("^");
    for (Map.Entry<String, String> named : POSIX_CLASSES.entrySet()) {
      if (skip(named.getKey() + ":]")) {
        CodePointSet set = withOtherCase(parse(named.getValue()));
        return negated ? set.complement() : set;
      }
    }
    throw new RegexSyntaxException(
        start, "expected a POSIX class such as [:digit:]; write \\[ for the character");
  }

  /** Adds the other cases of each letter, if case is being ignored. */
  final CodePointSet withOtherCase(CodePointSet set) {
    return ignoreCase ? UnicodeProperties.closeOverCase(set) : set;
  }

  /** Reads an escape that stands for a set, if one comes next. */
  final @Nullable CodePointSet namedSet() {
    if (!isNamedSet(position)) {
      return null;
    }
    char name = source.charAt(position + 1);
    position += 2;
    CodePointSet set =
        switch (Character.toLowerCase(name)) {
          case 'd' -> DIGIT;
          case 's' -> SPACE;
          case 'w' -> WORD;
          default -> withOtherCase(property(position - 2));
        };
    return Character.isUpperCase(name) ? set.complement() : set;
  }

  private boolean isNamedSet(int at) {
    return source.startsWith("\\", at)
        && at + 1 < source.length()
        && "dswpDSWP".indexOf(source.charAt(at + 1)) >= 0;
  }

  private CodePointSet property(int start) {
    boolean braced = skip("{");
    int stop = braced ? source.indexOf('}', position) : position + 1;
    if (stop < 0 || stop > source.length()) {
      throw new RegexSyntaxException(start, "expected a Unicode property in braces, as in \\p{L}");
    }
    String name = source.substring(position, stop);
    position = braced ? stop + 1 : stop;
    CodePointSet set = UnicodeProperties.named(name);
    if (set == null) {
      throw new RegexSyntaxException(
          start,
          Syntax.quote(name)
              + " is no Unicode property, such as Lu, Greek, Alphabetic or Block=Cyrillic");
    }
    return set;
  }

  /** Reads one character, which may be escaped. */
  final int letter() {
    int start = position;
    int codePoint = skip("\\") ? escaped(start) : plain();
    if (!CodePointSet.isLetter(codePoint)) {
      throw new RegexSyntaxException(
          start, String.format(Locale.ROOT, "U+%04X is not a Unicode scalar value", codePoint));
    }
    return codePoint;
  }

  final int plain() {
    int codePoint = source.codePointAt(position);
    position += Character.charCount(codePoint);
    return codePoint;
  }

  private int escaped(int start) {
    if (atEnd()) {
      throw new RegexSyntaxException(
          start, "nothing follows this backslash; write \\\\ for the character");
    }
    int name = plain();
    int control = (inRegex ? "tnrfae" : "tnrfaeb").indexOf(name);
    if (control >= 0) {
      return "\t\n\r\f\007\033\b".charAt(control);
    } else if (name == 'x' || name == 'u') {
      return skip("{") ? bracedHex(start) : name == 'x' ? hex(start, 2) : utf16(start);
    } else if (name == '0') {
      return octal();
    } else if (name < 0x80 && Character.isLetterOrDigit(name)) {
      throw new RegexSyntaxException(start, "\\" + (char) name + " is not a known escape");
    }
    return name;
  }

  private int octal() {
    int value = 0;
    for (int digits = 0;
        digits < 3 && value < 32 && !atEnd() && "01234567".indexOf(source.charAt(position)) >= 0;
        digits++) {
      value = 8 * value + plain() - '0';
    }
    return value;
  }

  private int utf16(int start) {
    char unit = (char) hex(start, 4);
    if (Character.isHighSurrogate(unit) && skip("\\u")) {
      char low = (char) hex(start, 4);
      return Character.isLowSurrogate(low) ? Character.toCodePoint(unit, low) : unit;
    }
    return unit;
  }

  private int bracedHex(int start) {
    int digits = source.indexOf('}', position) - position;
    if (digits < 1 || digits > 6) {
      throw new RegexSyntaxException(start, "expected one to six hexadecimal digits in braces");
    }
    int value = hex(start, digits);
    position++;
    return value;
  }

  private int hex(int start, int digits) {
    int value = 0;
    for (int i = 0; i < digits; i++) {
      int digit = atEnd() || source.charAt(position) >= 0x80 ? -1 : Character.digit(plain(), 16);
      if (digit < 0) {
        throw new RegexSyntaxException(
            start, "this escape needs " + digits + " hexadecimal digits");
      }
      value = 16 * value + digit;
    }
    return value;
  }
}
