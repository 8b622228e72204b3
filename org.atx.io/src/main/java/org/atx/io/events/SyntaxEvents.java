package org.atx.io.events;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.atx.core.LimitExceededException;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.tooling.EventSource;
import org.atx.core.tooling.StringSyntax;
import org.atx.core.tooling.Wording;
import org.atx.io.stream.CodePoints;
import org.jspecify.annotations.Nullable;

/**
 * Reads events in the syntax of specs, such as {@code open(3, "a")}, with white space or comments
 * between them. Every field needs a value or a default.
 */
final class SyntaxEvents implements EventReader {
  private static final int LONGEST_TOKEN = 1 << 24;

  private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");

  private final CodePoints source;
  private final Vocabulary vocabulary;
  private final TimeReader times;
  private final Skips skips;
  private final StringBuilder token = new StringBuilder();
  private long line;

  /** Whether the rest of the line is to be passed over. */
  private boolean faulted;

  SyntaxEvents(CodePoints source, Vocabulary vocabulary, TimeReader times, Skips skips) {
    this.times = times;
    this.skips = skips;
    this.source = source;
    this.vocabulary = vocabulary;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public @Nullable Letter next() throws IOException {
    while (faulted && source.peek() != CodePoints.END && source.line() == line) {
      source.read();
    }
    faulted = false;
    while (true) {
      skipSpace();
      line = source.line();
      if (source.peek() == CodePoints.END) {
        return null;
      }
      String name = token();
      if (!isNamePart(name.charAt(0))) {
        throw unexpected("an event, such as name(1, \"a\")", name);
      }
      // Waiting for a later line would hold back an event without fields.
      while (source.peek() == ' ' || source.peek() == '\t') {
        source.read();
      }
      EventSource declared = vocabulary.event(unescaped(name));
      if (declared != null) {
        return event(declared);
      }
      skips.undeclared(unescaped(name));
      for (String next = source.peek() == '(' ? token() : ")"; !next.equals(")"); next = token()) {
        if (next.isEmpty() || (next.equals("(") && source.line() > line)) {
          throw unexpected("')'", next);
        }
      }
    }
  }

  private Letter event(EventSource declared) throws IOException {
    EventType type = declared.event();
    Term[] values = new Term[type.fields().size()];
    if (source.peek() == '(') {
      source.read();
      fields(type, values);
    }
    for (int field = 0; field < values.length; field++) {
      if (values[field] == null) {
        values[field] = declared.fields().get(field).fallback().orElse(null);
      }
    }
    int missing = Arrays.asList(values).indexOf(null);
    if (missing >= 0) {
      throw fault(
          "%s has no value for its field '%s'"
              .formatted(type.name(), type.fields().get(missing).name()));
    }
    return type.with(values);
  }

  private void fields(EventType type, Term[] values) throws IOException {
    String next = token();
    if (next.equals(")")) {
      return;
    }
    for (int position = 0; ; position++) {
      int index = position;
      String after = token();
      if (after.equals(":")) {
        index = type.fields().stream().map(EventType.Field::name).toList().indexOf(unescaped(next));
        if (index < 0) {
          throw fault("%s has no field %s".formatted(type.name(), BadRecord.quote(next)));
        }
        next = token();
        after = token();
      }
      if (index >= values.length) {
        throw fault(
            "%s has %s, but more are given"
                .formatted(type.name(), Wording.count(values.length, "field")));
      } else if (values[index] != null) {
        throw fault("field '%s' is given twice".formatted(type.fields().get(index).name()));
      }
      values[index] = value(type.fields().get(index), next);
      if (after.equals(")")) {
        return;
      } else if (!after.equals(",")) {
        throw unexpected("',' or ')'", after);
      }
      next = token();
    }
  }

  private Value value(EventType.Field field, String text) {
    Type type = field.type();
    if (type == Type.TIME && (text.startsWith("\"") || NUMBER.matcher(text).matches())) {
      try {
        return times.read(text.startsWith("\"") ? text.substring(1, text.length() - 1) : text);
      } catch (IllegalArgumentException e) {
        throw fault("field '%s': %s".formatted(field.name(), e.getMessage()));
      }
    } else if (type == Type.STRING && text.startsWith("\"")) {
      try {
        return Value.of(StringSyntax.plain(text));
      } catch (StringSyntax.MalformedException e) {
        throw fault("at " + text.substring(e.start(), e.end()) + " in a string: " + e.getMessage());
      }
    } else if (type == Type.BOOL && (text.equals("true") || text.equals("false"))) {
      return Value.of(text.equals("true"));
    } else if (text.length() <= Cells.MOST_DIGITS && NUMBER.matcher(text).matches()) {
      BigDecimal number = new BigDecimal(text);
      if (type == Type.DECIMAL) {
        return Value.of(number);
      } else if (type == Type.INT
          && number.scale() == 0
          && number.toBigInteger().bitLength() < Long.SIZE) {
        return Value.of(number.longValueExact());
      }
    }
    String wanted =
        switch (type) {
          case INT -> "an int of 64 bits";
          case DECIMAL -> "a decimal, such as 1.5,";
          case BOOL -> "true or false";
          case TIME -> "a time, such as \"2026-03-03T10:00:00Z\",";
          case STRING, CODE_POINT -> "a string in double quotes";
        };
    throw unexpected(wanted + " for field '" + field.name() + "'", text);
  }

  /** The next name, number, string or single sign; empty at the end. */
  private String token() throws IOException {
    skipSpace();
    token.setLength(0);
    int first = source.peek();
    if (first == CodePoints.END) {
      return "";
    }
    take();
    if (first == '"') {
      restOfString();
    } else if (isNamePart(first)) {
      while (isNamePart(source.peek())) {
        take();
      }
    }
    return token.toString();
  }

  private void restOfString() throws IOException {
    boolean escaped = false;
    while (true) {
      int next = source.peek();
      if (next == CodePoints.END || next == '\n') {
        throw fault("a string has no closing \" on its line");
      }
      take();
      if (next == '"' && !escaped) {
        return;
      }
      escaped = next == '\\' && !escaped;
    }
  }

  private void take() throws IOException {
    if (token.length() > LONGEST_TOKEN) {
      throw new LimitExceededException(
          "%s:%d: a value of more than %d letters".formatted(source.name(), line, LONGEST_TOKEN));
    }
    token.appendCodePoint(source.read());
  }

  private void skipSpace() throws IOException {
    while (true) {
      int next = source.peek();
      if (next == '/') {
        skipComment();
      } else if (next == '\uFEFF' || (next != CodePoints.END && Character.isWhitespace(next))) {
        source.read();
      } else {
        return;
      }
    }
  }

  private void skipComment() throws IOException {
    source.read();
    if (source.peek() != '/') {
      throw fault("a comment starts with //");
    }
    while (source.peek() != CodePoints.END && source.peek() != '\n' && source.peek() != '\r') {
      source.read();
    }
  }

  private static boolean isNamePart(int codePoint) {
    return codePoint != CodePoints.END
        && (Character.isLetterOrDigit(codePoint) || "_^.-".indexOf(codePoint) >= 0);
  }

  private static String unescaped(String name) {
    return name.startsWith("^") ? name.substring(1) : name;
  }

  private BadRecord unexpected(String expected, String found) {
    String hint =
        !found.isEmpty() && "“”„".contains(found)
            ? "; that is a curly quote: use a straight one"
            : "";
    String shown =
        found.startsWith("\"") ? "a string" : found.isEmpty() ? "the end" : BadRecord.quote(found);
    return fault("expected %s, but found %s%s".formatted(expected, shown, hint));
  }

  private BadRecord fault(String message) {
    faulted = true;
    return new BadRecord(source.line(), message);
  }
}
