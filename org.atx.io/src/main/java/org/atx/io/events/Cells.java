package org.atx.io.events;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.atx.core.term.EventType;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.tooling.EventSource;

/** Turns the text of a cell into a value. It never guesses what a number such as 1,234 means. */
final class Cells {
  static final int MOST_DIGITS = 1000;
  static final String HINT_OF_DEFAULT = "; '= value' behind its type would stand in";

  private static final int LONGEST_EXPONENT = 3;
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1," + LONGEST_EXPONENT + "})?");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}([.,' \u00a0\u202f\u2019])\\d{3}(\\1\\d{3})*+((?!\\1)[.,]\\d*)?");
  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Map<String, Value> TRUTHS =
      Map.of(
          "true",
          Value.TRUE,
          "false",
          Value.FALSE,
          "yes",
          Value.TRUE,
          "no",
          Value.FALSE,
          "1",
          Value.TRUE,
          "0",
          Value.FALSE);

  private final TimeReader times;
  private final BooleanSupplier damaged;

  private boolean commaIsLikely;

  /** The decimal mark, once an option or an earlier number has shown it, and 0 before. */
  private char mark;

  /** {@code damaged} tells whether malformed bytes of the input have been replaced. */
  Cells(ReadOptions options, TimeReader times, BooleanSupplier damaged) {
    this.times = times;
    this.damaged = damaged;
    Optional.ofNullable(options.decimal).ifPresent(this::settle);
  }

  /** Says that the input comes from where a comma is the usual decimal mark. */
  void expectCommas() {
    commaIsLikely = true;
  }

  void settle(ReadOptions.DecimalMark decimal) {
    mark = decimal == ReadOptions.DecimalMark.COMMA ? ',' : '.';
  }

  Optional<ReadOptions.DecimalMark> decimalMark() {
    return Optional.of(mark == ',' ? ReadOptions.DecimalMark.COMMA : ReadOptions.DecimalMark.POINT)
        .filter(any -> mark != 0);
  }

  /** Whether a text, read as the type of a constant, is that constant. */
  boolean denotes(String text, Value constant, long line) {
    if (constant instanceof Value.Text string) {
      return string.value().equals(text);
    }
    String bare = text.strip();
    if (constant instanceof Value.Bool) {
      return constant.equals(TRUTHS.get(bare.toLowerCase(Locale.ROOT)));
    } else if (bare.isEmpty()) {
      return false;
    } else if (constant instanceof Value.Int whole && bare.length() < 19 && isDigits(bare)) {
      return Long.parseLong(bare) == whole.value();
    }
    try {
      return number(bare).compareTo(new BigDecimal(constant.spelled())) == 0;
    } catch (IllegalArgumentException e) {
      if (EITHER.matcher(bare).matches()) {
        throw new BadRecord(line, String.valueOf(e.getMessage()));
      }
      return false;
    }
  }

  Value value(EventSource source, int field, String text, long line) {
    EventType event = source.event();
    Type type = event.fields().get(field).type();
    try {
      if (type == Type.STRING) {
        return text.isEmpty()
            ? source.fields().get(field).fallback().orElse(Value.of(""))
            : string(text);
      }
      String bare = text.strip();
      if (bare.isEmpty() || bare.equals("-")) {
        return source
            .fields()
            .get(field)
            .fallback()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        (bare.isEmpty() ? "it has no value" : "it is \"-\"") + HINT_OF_DEFAULT));
      }
      if (type == Type.TIME) {
        return times.read(bare);
      }
      return type == Type.BOOL
          ? truth(bare)
          : type == Type.INT ? integer(bare) : Value.of(number(bare));
    } catch (IllegalArgumentException e) {
      throw BadRecord.inField(line, event, field, String.valueOf(e.getMessage()));
    }
  }

  private Value string(String text) {
    if (damaged.getAsBoolean() && text.indexOf('\uFFFD') >= 0) {
      throw new IllegalArgumentException("it holds bytes that are not text");
    }
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))
          && !Character.isSupplementaryCodePoint(text.codePointAt(i++))) {
        throw new IllegalArgumentException("it holds half of a surrogate pair");
      }
    }
    return Value.of(text);
  }

  private static Value truth(String text) {
    Value truth = TRUTHS.get(text.toLowerCase(Locale.ROOT));
    if (truth == null) {
      throw new IllegalArgumentException(BadRecord.quote(text) + " is neither true nor false");
    }
    return truth;
  }

  private Value integer(String text) {
    if (text.length() < 19 && isDigits(text)) {
      return Value.of(Long.parseLong(text));
    }
    // In a column of integers, 1.000 can hardly be one with three decimal places.
    BigDecimal number =
        mark == 0 && EITHER.matcher(text).matches() && text.endsWith("000")
            ? refuse(text)
            : number(text);
    if (text.contains("E") || text.contains("e")) {
      throw new IllegalArgumentException(
          BadRecord.quote(text)
              + " has an exponent, so digits may be lost; save it as a whole number");
    }
    try {
      return Value.of(number.longValueExact());
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(BadRecord.quote(text) + " is not an int of 64 bits", e);
    }
  }

  static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  private BigDecimal number(String written) {
    String text = written.replace('\u2212', '-');
    if (text.length() > MOST_DIGITS) {
      throw new IllegalArgumentException("a number has more than " + MOST_DIGITS + " digits");
    }
    boolean either = EITHER.matcher(text).matches();
    if (either && mark == 0 && (commaIsLikely || text.contains(","))) {
      return refuse(written);
    }
    var grouped = GROUPED.matcher(text);
    if (grouped.matches() && !(either && text.indexOf(mark == 0 ? '.' : mark) >= 0)) {
      text = text.replace(grouped.group(1), "");
    }
    char own = text.contains(",") ? ',' : text.contains(".") ? '.' : 0;
    if (!PLAIN.matcher(text.replace(',', '.')).matches()) {
      throw new IllegalArgumentException(BadRecord.quote(written) + " is not a number");
    } else if (own != 0 && mark != 0 && own != mark) {
      throw new IllegalArgumentException(
          "%s has '%s' as its decimal mark, but this input uses '%s'"
              .formatted(BadRecord.quote(written), own, mark));
    }
    mark = own == 0 || either ? mark : own;
    return new BigDecimal(text.replace(',', '.'));
  }

  private static BigDecimal refuse(String text) {
    throw new IllegalArgumentException(
        BadRecord.quote(text)
            + " may have a decimal mark or a thousands separator; say which with --decimal point or --decimal comma");
  }
}
