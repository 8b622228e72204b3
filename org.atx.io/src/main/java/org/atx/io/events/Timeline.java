package org.atx.io.events;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Times;
import org.atx.core.term.Value;
import org.atx.core.tooling.Wording;

/**
 * Puts events into the order of their times, as far as they come at most some lateness behind the
 * latest one. An event without a time keeps its place after all that came before it.
 */
public final class Timeline {
  /** Takes what the timeline lets go. */
  public interface Sink {
    void feed(Letter event, long line);

    void advanceTo(Instant time);
  }

  private record Held(Instant time, long number, Letter event, long line) {}

  private final Duration lateness;
  private final Sink sink;
  private final Map<EventType, Integer> clockFields = new HashMap<>();
  private final Queue<Held> held =
      new PriorityQueue<>(Comparator.comparing(Held::time).thenComparingLong(Held::number));

  private Instant latest = Instant.MIN;

  /** No event before this is waited for. */
  private Instant watermark = Instant.MIN;

  /** How long the input has paused since the latest time came. */
  private Duration paused = Duration.ZERO;

  private long events;
  private long late;
  private long firstLateLine;

  public Timeline(Duration lateness, Sink sink) {
    this.lateness = lateness;
    this.sink = sink;
  }

  public void add(Letter event, long line) {
    int field = clockFields.computeIfAbsent(event.type(), Times::clockField);
    Instant time = field < 0 ? latest : ((Value.Time) event.fields().get(field)).value();
    if (field >= 0 && time.isBefore(watermark) && late++ == 0) {
      firstLateLine = line;
    }
    if (time.isAfter(latest)) {
      latest = time;
      paused = Duration.ZERO;
    }
    held.add(new Held(time, events++, event, line));
    release();
  }

  /** Lets time go on from the latest event, while the input pauses. */
  public void pause(Duration elapsed) {
    paused = paused.plus(elapsed);
    release();
    sink.advanceTo(watermark);
  }

  private void release() {
    Instant reached = latest.equals(Instant.MIN) ? latest : latest.plus(paused).minus(lateness);
    watermark = reached.isAfter(watermark) ? reached : watermark;
    while (!held.isEmpty() && !held.element().time.isAfter(watermark)) {
      feedFirst();
    }
  }

  private void feedFirst() {
    Held first = held.remove();
    sink.feed(first.event, first.line);
  }

  /** Lets go of all that is held, and gives a warning if events came too late. */
  public Optional<String> finish() {
    while (!held.isEmpty()) {
      feedFirst();
    }
    return late == 0
        ? Optional.empty()
        : Optional.of(
            "%s came late, first on line %d, and %s handled at a later clock; %s--lateness sorts such events"
                .formatted(
                    Wording.count(late, "event"),
                    firstLateLine,
                    late == 1 ? "was" : "were",
                    lateness.isZero() ? "" : "a larger "));
  }
}
