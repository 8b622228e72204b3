package org.atx.io.events;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Optional;
import org.atx.core.term.Times;
import org.atx.core.tooling.Wording;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read events, for the command line and for the job on Flink. */
public final class InputOptions implements Serializable {
  private static final long serialVersionUID = 1L;

  @Option(
      names = "--input-format",
      paramLabel = "FORMAT",
      description =
          "events, json, jsonl, csv, tsv or log. By default, the name and the content tell.")
  private @Nullable EventFormat format;

  @Option(
      names = "--event-field",
      paramLabel = "NAME",
      description = "The field or column that names the event; ${DEFAULT-VALUE} by default.")
  private String eventField = "event";

  @Option(
      names = "--encoding",
      paramLabel = "CHARSET",
      description = "The input's encoding, where no byte-order mark says it.")
  void encoding(@Nullable Charset charset) {
    encoding = charset == null ? null : charset.name();
  }

  /** By name, since a charset cannot be serialized. */
  private @Nullable String encoding;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma: settles numbers such as 1,234.")
  private ReadOptions.@Nullable DecimalMark decimal;

  @Option(names = "--skip-bad", description = "Counts records that cannot be read, and goes on.")
  private boolean skipBad;

  @Option(
      names = "--records",
      paramLabel = "PATH",
      description = "The array that holds the records, in JSON that wraps them in an object.")
  private @Nullable String records;

  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      description =
          "The zone of times that name none, as in Europe/Paris, +01:00 or local; UTC by default.")
  private @Nullable String timezone;

  @Option(
      names = "--time-format",
      paramLabel = "PATTERN",
      description =
          "The form of times, as in 'dd/MM/yyyy HH:mm'; or seconds, millis, micros or nanos since 1970, or a spreadsheet's days.")
  private @Nullable String timeFormat;

  @Option(
      names = "--year",
      paramLabel = "YEAR",
      description =
          "The year in which a log begins, if its times have none. By default, the file's date tells.")
  private @Nullable Integer year;

  /** The options as the readers take them. */
  public ReadOptions forReading() {
    if (year != null && (year < 1000 || year > 9999)) {
      throw new UserException("--year takes four digits, not " + year);
    }
    return new ReadOptions()
        .format(format)
        .eventField(eventField)
        .encoding(encoding().orElse(null))
        .decimal(decimal)
        .skipBad(skipBad)
        .records(records)
        .timezone(timezone == null ? null : zone(timezone))
        .timeFormat(timeFormat)
        .year(year);
  }

  private static ZoneId zone(String name) {
    try {
      return name.equalsIgnoreCase("local")
          ? ZoneId.systemDefault()
          : ZoneId.of(
              ZoneId.getAvailableZoneIds().stream()
                  .filter(name::equalsIgnoreCase)
                  .findFirst()
                  .orElse(name));
    } catch (DateTimeException e) {
      throw new UserException(
          "--timezone takes a zone such as Europe/Paris, +01:00 or local, not "
              + name
              + Wording.suggestion(name, ZoneId.getAvailableZoneIds()));
    }
  }

  /** The encoding that was asked for. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding).map(Charset::forName);
  }

  /** The field or column that names the event. */
  public String eventField() {
    return eventField;
  }

  /** The value of an option that takes a duration. */
  public static Duration duration(String option, String text) {
    return Times.seconds(text)
        .map(seconds -> seconds.movePointRight(9).toBigInteger())
        .filter(nanos -> nanos.bitLength() < Long.SIZE)
        .map(nanos -> Duration.ofNanos(nanos.longValue()))
        .orElseThrow(
            () ->
                new UserException(
                    option + " takes a duration such as 500ms, 5s, 2m, 1h or 1d, not " + text));
  }

  /** Whether an option was given that only events have. */
  public boolean concernEvents() {
    return format != null
        || decimal != null
        || skipBad
        || records != null
        || timezone != null
        || timeFormat != null
        || year != null
        || !eventField.equals("event");
  }

  /** Whether the input can be in the syntax of events. */
  public boolean allowSyntax() {
    return format == null || format == EventFormat.EVENTS;
  }
}
