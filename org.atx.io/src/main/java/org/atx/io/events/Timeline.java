package org.atx.io.events;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Times;
import org.atx.core.term.Value;
import org.atx.core.tooling.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Puts events into the order of their times, as far as they come at most some lateness behind the
 * latest one. An event without a time keeps its place after all that came before it.
 */
public final class Timeline {
  /** Takes what the timeline lets go. */
  public interface Sink {
    void feed(Letter event, EventPlace place);

    void advanceTo(Instant time);
  }

  /** An event that waits for its turn, which is at a time. */
  public record Waiting(Instant time, Letter event, EventPlace place) {}

  /** All that a timeline needs to go on. The times are {@link Instant#MIN} before the first. */
  public record Backlog(Instant latest, Instant watermark, List<Waiting> waiting) {
    public static final Backlog NONE = new Backlog(Instant.MIN, Instant.MIN, List.of());
  }

  private record Held(Waiting waiting, long number) {}

  private static final Comparator<Held> BY_TURN =
      Comparator.comparing((Held each) -> each.waiting.time).thenComparingLong(Held::number);

  private final Duration lateness;
  private final Sink sink;
  private final Map<EventType, Integer> clockFields = new HashMap<>();
  private final Queue<Held> held = new PriorityQueue<>(BY_TURN);

  private Instant latest;

  /** No event before this is waited for. */
  private Instant watermark;

  /** How long the input has paused since the latest time came. */
  private Duration paused = Duration.ZERO;

  private long events;
  private long late;
  private @Nullable EventPlace firstLate;

  public Timeline(Duration lateness, Sink sink, Backlog backlog) {
    this.lateness = lateness;
    this.sink = sink;
    latest = backlog.latest;
    watermark = backlog.watermark;
    backlog.waiting.forEach(each -> held.add(new Held(each, events++)));
  }

  public void add(Letter event, EventPlace place) {
    int field = clockFields.computeIfAbsent(event.type(), Times::clockField);
    Instant time = field < 0 ? latest : ((Value.Time) event.fields().get(field)).value();
    if (field >= 0 && time.isBefore(watermark) && late++ == 0) {
      firstLate = place;
    }
    if (time.isAfter(latest)) {
      latest = time;
      paused = Duration.ZERO;
      raiseWatermark();
    }
    if (held.isEmpty() && !time.isAfter(watermark)) {
      sink.feed(event, place);
    } else {
      held.add(new Held(new Waiting(time, event, place), events++));
      release(watermark);
    }
  }

  /** Lets time go on from the latest event, while the input pauses. */
  public void pause(Duration elapsed) {
    paused = paused.plus(elapsed);
    raiseWatermark();
    release(watermark);
    sink.advanceTo(watermark);
  }

  private void raiseWatermark() {
    Instant reached = latest.equals(Instant.MIN) ? latest : latest.plus(paused).minus(lateness);
    watermark = reached.isAfter(watermark) ? reached : watermark;
  }

  private void release(Instant until) {
    while (!held.isEmpty() && !held.element().waiting.time.isAfter(until)) {
      Waiting first = held.remove().waiting;
      sink.feed(first.event, first.place);
    }
  }

  /** Lets go of all that is held. */
  public void finish() {
    release(Instant.MAX);
  }

  public Backlog backlog() {
    return new Backlog(
        latest, watermark, held.stream().sorted(BY_TURN).map(Held::waiting).toList());
  }

  /** A warning, if events came too late. */
  public Optional<String> warning() {
    return Optional.ofNullable(firstLate)
        .map(
            first ->
                "%s: warning: %s came late, first on line %d, and %s handled at a later clock; %s--lateness sorts such events"
                    .formatted(
                        first.file(),
                        Wording.count(late, "event"),
                        first.line(),
                        late == 1 ? "was" : "were",
                        lateness.isZero() ? "" : "a larger "));
  }
}
