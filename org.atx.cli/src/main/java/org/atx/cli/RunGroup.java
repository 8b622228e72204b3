package org.atx.cli;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.cli.io.Places;
import org.atx.core.run.Run;
import org.atx.core.term.Letter;
import org.atx.core.tooling.Checkpoints;
import org.atx.core.transducer.Origin;
import org.atx.io.LetterInput;
import org.atx.io.events.EventPlace;
import org.atx.io.events.Timeline;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/** The runs of all transducers of a session on one stream, which may be several files. */
final class RunGroup implements Timeline.Sink {
  /** The run of one transducer. */
  record Running<W>(RunSession.Member<W> member, Run<W> run) {
    private void finish() throws IOException {
      member.report().result(run.finish());
    }

    private byte[] snapshot() {
      try {
        return Checkpoints.toBytes(member.transducer(), run.checkpoint());
      } catch (IllegalStateException e) {
        throw new UserException(
            "--state cannot save %s: %s".formatted(member.transducer(), e.getMessage()));
      }
    }
  }

  private final List<Running<?>> running;
  private final Run<?>[] runs;
  private final Places places;
  private final @Nullable Timeline timeline;
  private boolean isInStep;

  /** Without a lateness, time plays no part. */
  RunGroup(
      List<Running<?>> running,
      Places places,
      Optional<Duration> lateness,
      Timeline.Backlog backlog) {
    this.running = running;
    this.runs = running.stream().map(Running::run).toArray(Run<?>[]::new);
    this.places = places;
    this.timeline = lateness.map(most -> new Timeline(most, this, backlog)).orElse(null);
  }

  /** Feeds the letters of an input, until it ends or all runs are stuck. */
  void read(String name, LetterInput input) throws IOException {
    boolean isText = input.events().isEmpty();
    while (!areStuck()) {
      Letter letter = input.next();
      if (letter == null) {
        return;
      }
      isInStep = true;
      if (isText) {
        places.add(input.line(), position());
        feed(letter, Origin.NONE);
      } else {
        add(letter, new EventPlace(name, input.line()));
      }
      isInStep = false;
    }
  }

  void add(Letter event, EventPlace place) {
    places.reach(place.file(), place.line());
    if (timeline != null) {
      timeline.add(event, place);
    } else {
      feed(event, place);
    }
  }

  boolean areStuck() {
    for (Run<?> run : runs) {
      if (!run.isStuck()) {
        return false;
      }
    }
    return true;
  }

  /** Whether a step has failed halfway, so that the runs must not be saved. */
  boolean isBroken() {
    return isInStep;
  }

  /** How many letters each has consumed that is not stuck. */
  private long position() {
    long least = Long.MAX_VALUE;
    for (Run<?> run : runs) {
      least = run.isStuck() ? least : Math.min(least, run.position());
    }
    return least;
  }

  private void feed(Letter letter, Origin origin) {
    for (Run<?> run : runs) {
      run.feed(letter, origin);
    }
  }

  @Override
  public void feed(Letter event, EventPlace place) {
    feed(event, (Origin) place);
  }

  @Override
  public void advanceTo(Instant time) {
    for (Run<?> run : runs) {
      run.advanceTo(time);
    }
  }

  /** Lets time go on while the input pauses. */
  void pause(Duration elapsed) {
    if (timeline != null) {
      isInStep = true;
      timeline.pause(elapsed);
      isInStep = false;
    }
  }

  /** Feeds the events that wait for later ones. */
  void drain() {
    if (timeline != null) {
      timeline.finish();
    }
  }

  /** Ends the input, and reports the results. */
  void finish() throws IOException {
    drain();
    for (Running<?> each : running) {
      each.finish();
    }
  }

  Optional<String> warning() {
    return Optional.ofNullable(timeline).flatMap(Timeline::warning);
  }

  Timeline.Backlog backlog() {
    return timeline == null ? Timeline.Backlog.NONE : timeline.backlog();
  }

  /** The snapshot of each run, by the name of its transducer. */
  Map<String, byte[]> snapshots() {
    Map<String, byte[]> snapshots = new LinkedHashMap<>();
    running.forEach(each -> snapshots.put(each.member.transducer().name(), each.snapshot()));
    return snapshots;
  }
}
