package org.atx.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.atx.io.events.InputOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code atx run} that make one stream of the events of its inputs. */
final class StreamOptions {
  @Option(names = "--join", description = "Reads the inputs as one stream, in the order given.")
  boolean joins;

  @Option(
      names = "--follow",
      description = "Goes on reading the last input as it grows, across rotation and truncation.")
  boolean follows;

  @Option(
      names = "--state",
      paramLabel = "FILE",
      description = "Keeps the runs and the place in the input in a file, and goes on from there.")
  @Nullable Path state;

  @Option(
      names = "--lateness",
      paramLabel = "DURATION",
      description = "Sorts events by their time, if they come up to this late, as in 5s.")
  private @Nullable String lateness;

  @Option(
      names = "--wall-clock",
      description =
          "Lets time go on while the input pauses, so that deadlines fire on a quiet pipe.")
  boolean wallClock;

  /** How late an event may come, if that was said. */
  Optional<Duration> lateness() {
    return Optional.ofNullable(lateness).map(text -> InputOptions.duration("--lateness", text));
  }

  /** Whether the input has no end. */
  boolean isLive() {
    return follows || state != null;
  }

  boolean areGiven() {
    return joins || isLive() || lateness != null || wallClock;
  }
}
