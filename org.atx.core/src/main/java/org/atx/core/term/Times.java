package org.atx.core.term;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atx.core.Internal;
import org.atx.core.internal.embedded.Fraction;

/**
 * Reads and writes times and durations.
 *
 * @hidden
 */
@Internal
public final class Times {
  private static final Pattern SECONDS = Pattern.compile("-?[0-9]{1,30}(\\.[0-9]{1,30})?");
  private static final Pattern DURATION = Pattern.compile("([0-9]+(?:\\.[0-9]+)?)(ms|s|m|h|d)");
  private static final List<String> UNITS = List.of("d", "h", "m", "s", "ms");
  private static final List<BigDecimal> SECONDS_IN_UNITS =
      Stream.of("86400", "3600", "60", "1", "0.001").map(BigDecimal::new).toList();

  private static final DateTimeFormatter ISO_8601 =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .optionalStart()
          .appendLiteral('T')
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .appendPattern("[XXX][XX][X]")
          .optionalEnd()
          .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
          .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private Times() {}

  /**
   * Reads seconds since 1970, or ISO 8601. Without an offset, that is in UTC.
   *
   * @throws IllegalArgumentException if the text is neither
   */
  public static Value parse(String text) {
    try {
      return Value.of(
          SECONDS.matcher(text).matches()
              ? Fraction.of(new BigDecimal(text)).toInstant()
              : OffsetDateTime.parse(text, ISO_8601).toInstant());
    } catch (DateTimeException | ArithmeticException e) {
      throw new IllegalArgumentException(
          Syntax.quote(text.length() > 60 ? text.substring(0, 60) + "..." : text)
              + " is not a time; write it as \"2026-03-03T10:00:00Z\", or as seconds since 1970",
          e);
    }
  }

  /** The seconds of a duration such as {@code 500ms} or {@code 2h}, if the text is one. */
  public static Optional<BigDecimal> seconds(String duration) {
    return Optional.of(DURATION.matcher(duration))
        .filter(Matcher::matches)
        .map(
            parts ->
                new BigDecimal(parts.group(1))
                    .multiply(SECONDS_IN_UNITS.get(UNITS.indexOf(parts.group(2)))));
  }

  /** Seconds as a spec would write them: a constant in the largest unit that divides it. */
  public static String duration(Term seconds) {
    if (!(seconds instanceof Value value) || value.spelled().startsWith("-")) {
      return Syntax.print(seconds);
    }
    BigDecimal length = new BigDecimal(value.spelled());
    for (int unit = 0; unit < UNITS.size() && length.signum() > 0; unit++) {
      BigDecimal[] parts = length.divideAndRemainder(SECONDS_IN_UNITS.get(unit));
      if (parts[1].signum() == 0) {
        return parts[0].toBigInteger() + UNITS.get(unit);
      }
    }
    return value.spelled() + "s";
  }

  /** The field of an event that moves the clock, or -1. */
  public static int clockField(EventType event) {
    return event.fields().stream().map(EventType.Field::type).toList().indexOf(Type.TIME);
  }
}
