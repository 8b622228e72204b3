package org.atx.io.events;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atx.core.term.Times;
import org.atx.core.term.Value;
import org.atx.core.tooling.Wording;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/** Reads the times of one input. What a time leaves open, the one before it settles. */
final class TimeReader {
  private static final int LONGEST_TIME = 100;
  private static final List<String> UNITS = List.of("seconds", "millis", "micros", "nanos", "days");
  private static final int DAYS = UNITS.indexOf("days");

  /** Spreadsheets count days from here. */
  private static final LocalDateTime DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

  /** Their years 2000 and 2050. */
  private static final long FIRST_LIKELY_DAY = 36_526;

  private static final long LAST_LIKELY_DAY = 54_789;

  /** Seconds with more digits would be after the year 5000, and milliseconds with fewer in 1973. */
  private static final int DIGITS_OF_SECONDS = 11;

  private static final Pattern NUMBER =
      Pattern.compile("-?[0-9]+(?:[.,][0-9]+)?(?:[eE]\\+?[0-9]{1,2})?");
  private static final Pattern COMPACT = Pattern.compile("(?:19|20)[0-9]{12}(?:[0-9]{3})?");
  private static final Pattern OF_DOT_NET =
      Pattern.compile("/Date\\((-?[0-9]+)(?:[+-][0-9]{4})?\\)/");
  private static final Pattern DOUBTFUL =
      Pattern.compile("(?s)\\[?[0-9]{1,2}([-/.])[0-9]{1,2}\\1([0-9]{4}|[0-9]{2})\\b(.*)");

  /** How far a time without a year may lie before the one above it. */
  private static final Duration DISORDER = Duration.ofDays(31);

  /** How far it may lie after its file was written, as it may be in another zone. */
  private static final Duration SKEW = Duration.ofDays(2);

  private final ReadOptions options;
  private final ZoneId zone;
  private final int unit;
  private final @Nullable DateTimeFormatter format;
  private Supplier<Instant> written = Instant::now;
  private Consumer<String> warnings = warning -> {};
  private @Nullable Instant first;
  private @Nullable Instant previous;
  private String previousText = "";
  private Value previousValue = Value.FALSE;

  TimeReader(ReadOptions options) {
    this.options = options;
    zone = Objects.requireNonNullElse(options.timezone, ZoneOffset.UTC);
    unit = options.timeFormat == null ? -1 : UNITS.indexOf(options.timeFormat);
    format = options.timeFormat == null || unit >= 0 ? null : formatter(options.timeFormat);
  }

  private static DateTimeFormatter formatter(String pattern) {
    try {
      return new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern(pattern)
          // Without an era, a strict formatter makes no year of yyyy.
          .parseDefaulting(ChronoField.ERA, 1)
          .toFormatter(Locale.ENGLISH)
          .withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      throw new UserException(
          "--time-format takes a pattern such as 'dd/MM/yyyy HH:mm:ss', or seconds, millis, micros, nanos or days: "
              + e.getMessage());
    }
  }

  /** Says when the input was last written. Its first time without a year is no later. */
  void writtenAt(Supplier<Instant> time) {
    written = time;
  }

  /** Says that the input may come from a spreadsheet, and where to warn if its times look so. */
  void suspectSpreadsheet(Consumer<String> sink) {
    warnings = sink;
  }

  /** Takes a time as the one above the first. */
  void follow(Instant time) {
    previous = time;
  }

  /** The first time that was read, or else the one that it follows. */
  Optional<Instant> first() {
    return Optional.ofNullable(first).or(this::latest);
  }

  Optional<Instant> latest() {
    return Optional.ofNullable(previous);
  }

  /**
   * Reads a time.
   *
   * @throws IllegalArgumentException with the cause, if it is none or leaves a doubt
   */
  Value read(String text) {
    if (text.isEmpty() || !text.equals(previousText)) {
      Instant time = parse(text);
      if (previous == null
          && unit < 0
          && isNumber(text)
          && time.getEpochSecond() >= FIRST_LIKELY_DAY
          && time.getEpochSecond() <= LAST_LIKELY_DAY) {
        warnings.accept(
            BadRecord.quote(text)
                + " is read as seconds since 1970; if it is a spreadsheet's date, say --time-format days");
      }
      first = first == null ? time : first;
      previous = time;
      previousText = text;
      previousValue = Value.of(time);
    }
    return previousValue;
  }

  private Instant parse(String text) {
    if (text.length() > LONGEST_TIME) {
      throw refusal(text, "is not a time, which has at most " + LONGEST_TIME + " letters");
    } else if (format != null) {
      try {
        return formatted(text, format.parse(text));
      } catch (DateTimeException e) {
        // A record may have one time in that format, and another in ISO 8601.
        if (DOUBTFUL.matcher(text).matches() || NUMBER.matcher(text).matches()) {
          throw misfit(text);
        }
      }
    }
    try {
      return isNumber(text) ? sinceEpoch(text, unit) : spelled(text);
    } catch (DateTimeException | ArithmeticException e) {
      return unusual(text);
    }
  }

  private boolean isNumber(String text) {
    return text.indexOf(':') < 0
        && NUMBER.matcher(text).matches()
        && (unit >= 0 || !COMPACT.matcher(text).matches());
  }

  private Instant sinceEpoch(String text, int givenUnit) {
    BigDecimal number = new BigDecimal(text.replace(',', '.'));
    if (givenUnit == DAYS) {
      long millis =
          number
              .multiply(BigDecimal.valueOf(Duration.ofDays(1).toMillis()))
              .setScale(0, RoundingMode.HALF_EVEN)
              .longValueExact();
      return instant(DAY_ZERO.plus(Duration.ofMillis(millis)), zone);
    }
    int digits = number.precision() - number.scale();
    int unit = givenUnit >= 0 ? givenUnit : Math.max(0, (digits - DIGITS_OF_SECONDS + 2) / 3);
    if (unit >= DAYS) {
      throw new DateTimeException("too many digits");
    }
    BigDecimal seconds = number.movePointLeft(3 * unit);
    BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
    return Instant.ofEpochSecond(
        whole.longValueExact(), seconds.subtract(whole).movePointRight(9).longValue());
  }

  private Instant spelled(String text) {
    TimeSpelling parts = TimeSpelling.of(text);
    Instant time = place(parts.year, MonthDay.of(parts.month, parts.day), parts.time, parts.offset);
    if (parts.offset != null || parts.zoneName.isEmpty()) {
      return time;
    }
    // Such a name means different zones in different countries, but it tells summer from winter.
    DateTimeFormatter name = DateTimeFormatter.ofPattern("zzz", Locale.ENGLISH);
    ZonedDateTime local = time.atZone(zone);
    return List.of(local.withEarlierOffsetAtOverlap(), local.withLaterOffsetAtOverlap()).stream()
        .filter(each -> name.format(each).equalsIgnoreCase(parts.zoneName))
        .findFirst()
        .orElseThrow(
            () ->
                refusal(
                    text,
                    "names its zone by letters that are not those of %s; say which it is, as with --timezone Europe/Paris"
                        .formatted(options.timezone == null ? "UTC" : zone)))
        .toInstant();
  }

  private Instant formatted(String text, TemporalAccessor parts) {
    if (parts.isSupported(ChronoField.INSTANT_SECONDS)) {
      return Instant.from(parts);
    }
    LocalTime time = parts.query(TemporalQueries.localTime());
    if (time == null
        && (parts.isSupported(ChronoField.HOUR_OF_AMPM)
            || parts.isSupported(ChronoField.MINUTE_OF_HOUR))) {
      throw refusal(
          text, "has no hour of the day by --time-format; HH counts to 23, and hh needs a");
    } else if (!parts.isSupported(ChronoField.YEAR)
        && Objects.toString(options.timeFormat).contains("Y")) {
      throw refusal(text, "has no year by --time-format; write yyyy, not YYYY");
    }
    return place(
        parts.isSupported(ChronoField.YEAR) ? parts.get(ChronoField.YEAR) : TimeSpelling.NO_YEAR,
        MonthDay.from(parts),
        Objects.requireNonNullElse(time, LocalTime.MIDNIGHT),
        parts.query(TemporalQueries.zone()));
  }

  private Instant place(int year, MonthDay day, LocalTime time, @Nullable ZoneId given) {
    ZoneId where = Objects.requireNonNullElse(given, zone);
    if (year != TimeSpelling.NO_YEAR) {
      return instant(LocalDate.of(year, day.getMonth(), day.getDayOfMonth()).atTime(time), where);
    }
    int guess;
    if (previous != null) {
      LocalDate earliest = LocalDate.ofInstant(previous.minus(DISORDER), ZoneOffset.UTC);
      guess = earliest.getYear() + (day.isBefore(MonthDay.from(earliest)) ? 1 : 0);
    } else if (options.year != null) {
      guess = options.year;
    } else {
      LocalDate latest = LocalDate.ofInstant(written.get().plus(SKEW), ZoneOffset.UTC);
      guess = latest.getYear() - (day.isAfter(MonthDay.from(latest)) ? 1 : 0);
    }
    if (!day.isValidYear(guess)) {
      throw new IllegalArgumentException(
          "the log seems to be from %d, which has no February 29; --year gives the year in which it begins"
              .formatted(guess));
    }
    return instant(day.atYear(guess).atTime(time), where);
  }

  /** When summer time ends, an hour comes twice. The one nearer to the time before counts. */
  private Instant instant(LocalDateTime local, ZoneId where) {
    if (where instanceof ZoneOffset offset) {
      return local.toInstant(offset);
    }
    Instant earlier = local.atZone(where).toInstant();
    Instant later = local.atZone(where).withLaterOffsetAtOverlap().toInstant();
    return previous != null
            && Duration.between(previous, later)
                    .abs()
                    .compareTo(Duration.between(previous, earlier).abs())
                < 0
        ? later
        : earlier;
  }

  private Instant unusual(String text) {
    Matcher dotNet = OF_DOT_NET.matcher(text);
    Matcher doubtful = DOUBTFUL.matcher(text);
    if (doubtful.matches()) {
      String sign = doubtful.group(1);
      String year = "y".repeat(doubtful.group(2).length());
      String clock =
          doubtful
              .group(3)
              .replaceFirst("[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?.*", "H:mm$1")
              .replaceFirst(":[0-9]{2}", ":ss");
      List<String> orders = new ArrayList<>(List.of("d M " + year, "M d " + year));
      if (year.length() == 2) {
        orders.add("yy M d");
      }
      throw refusal(
          text,
          "may have the day or the month first; say which with --time-format "
              + Wording.oneOf(
                  orders.stream()
                      .map(order -> "'" + order.replace(" ", sign) + clock + "'")
                      .toList()));
    }
    try {
      // Years beyond 9999 are written with a sign.
      return dotNet.matches()
          ? Instant.ofEpochMilli(Long.parseLong(dotNet.group(1)))
          : ((Value.Time) Times.parse(NUMBER.matcher(text).matches() ? "" : text)).value();
    } catch (IllegalArgumentException e) {
      throw format != null
          ? misfit(text)
          : refusal(text, "is not a time in a known form; --time-format can describe it");
    }
  }

  private IllegalArgumentException misfit(String text) {
    return refusal(text, "is not a time in the form '" + options.timeFormat + "'");
  }

  private static IllegalArgumentException refusal(String text, String cause) {
    return new IllegalArgumentException(BadRecord.quote(text) + " " + cause);
  }
}
