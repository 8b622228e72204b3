package org.atx.cli;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Optional;
import org.atx.core.term.Times;
import org.atx.io.events.EventFormat;
import org.atx.io.events.ReadOptions;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code atx run} that say how to read events. */
final class InputOptions {

  @Option(
      names = "--input-format",
      paramLabel = "FORMAT",
      description =
          "events, json, jsonl, csv, tsv or log. By default, the name and the content tell.")
  @Nullable EventFormat format;

  @Option(
      names = "--event-field",
      paramLabel = "NAME",
      description = "The field or column that names the event; ${DEFAULT-VALUE} by default.")
  String eventField = "event";

  @Option(
      names = "--encoding",
      paramLabel = "CHARSET",
      description = "The input's encoding, where no byte-order mark says it.")
  @Nullable Charset encoding;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma: settles numbers such as 1,234.")
  ReadOptions.@Nullable DecimalMark decimal;

  @Option(names = "--skip-bad", description = "Counts records that cannot be read, and goes on.")
  boolean skipBad;

  @Option(
      names = "--lateness",
      paramLabel = "DURATION",
      description = "Sorts events by their time, if they come up to this late, as in 5s.")
  @Nullable String lateness;

  @Option(
      names = "--wall-clock",
      description =
          "Lets time go on while the input pauses, so that deadlines fire on a quiet pipe.")
  boolean wallClock;

  /** The options as the readers take them. */
  ReadOptions forReading() {
    return new ReadOptions()
        .format(format)
        .eventField(eventField)
        .encoding(encoding)
        .decimal(decimal)
        .skipBad(skipBad);
  }

  /** How late an event may come, if that was said. */
  Optional<Duration> lateness() {
    return Optional.ofNullable(lateness)
        .map(
            text ->
                Times.seconds(text)
                    .map(seconds -> seconds.movePointRight(9).toBigInteger())
                    .filter(nanos -> nanos.bitLength() < Long.SIZE)
                    .map(nanos -> Duration.ofNanos(nanos.longValue()))
                    .orElseThrow(
                        () ->
                            new UserException(
                                "--lateness takes a duration such as 500ms, 5s, 2m, 1h or 1d, not "
                                    + text)));
  }

  boolean followsWallClock() {
    return wallClock;
  }

  /** The encoding that was asked for. */
  Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Whether an option was given that only events have. */
  boolean concernEvents() {
    return format != null
        || decimal != null
        || skipBad
        || lateness != null
        || wallClock
        || !eventField.equals("event");
  }

  /** Whether the input can be in the syntax of events. */
  boolean allowSyntax() {
    return format == null || format == EventFormat.EVENTS;
  }
}
