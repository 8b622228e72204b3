package org.atx.cli;

import java.io.File;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.atx.cli.io.Places;
import org.atx.cli.io.Progress;
import org.atx.cli.report.RunReport;
import org.atx.core.run.ConcernReport;
import org.atx.core.run.Runner;
import org.atx.core.run.Stuck;
import org.atx.core.tooling.Checkpoints;
import org.atx.core.tooling.EventSource;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Alphabet;
import org.atx.io.LetterInput;
import org.atx.io.events.Bookmark;
import org.atx.io.events.EventPlace;
import org.atx.io.events.ReadOptions;
import org.atx.io.events.Timeline;
import org.atx.io.stream.Inputs;
import org.atx.io.stream.PausingInput;
import org.jspecify.annotations.Nullable;

/**
 * The runs of one {@code atx run}: feeds each input to the transducers, and tells their findings.
 */
final class RunSession {
  /** How to read the inputs. */
  record Reading(ReadOptions options, StreamOptions stream, List<EventSource> sources) {}

  /**
   * A transducer, and where its results go.
   *
   * @param lines is closed after each run, if it labels lines
   */
  record Member<W>(Transducer<W> transducer, RunReport<W> report, Optional<Writer> lines) {}

  private static final long SMALLEST_READ_AHEAD = 1 << 20;

  private final List<Member<?>> members;
  private final Alphabet alphabet;
  private final Reading reading;
  private final Writer out;
  private final PrintWriter err;

  /** The runs that the next letter goes to. */
  private @Nullable RunGroup runs;

  /** Where the next file of a joined stream starts. */
  private Bookmark nextFile = Bookmark.START;

  private boolean incomplete;
  private boolean anyFinding;

  /** The members read the same letters. */
  RunSession(List<Member<?>> members, Reading reading, Writer out, PrintWriter err) {
    this.members = members;
    this.alphabet = members.get(0).transducer.alphabet();
    this.reading = reading;
    this.out = out;
    this.err = err;
  }

  /** Reads an input: with runs of its own, or else as the next part of one stream. */
  void runOn(String name, InputStream in) throws IOException {
    if (!followsWallClock()) {
      read(name, in);
      return;
    }
    try (InputStream pausing = new PausingInput(in, this::pause)) {
      read(name, pausing);
    }
  }

  boolean followsWallClock() {
    return reading.stream.wallClock;
  }

  private void pause(Duration elapsed) {
    if (runs != null) {
      runs.pause(elapsed);
    }
    flush();
  }

  /** Opens an input. {@code output} is flushed before each wait for it. */
  LetterInput open(String name, InputStream in, Flushable output) throws IOException {
    return LetterInput.open(
        name, in, alphabet, reading.sources, reading.options, this::warn, output);
  }

  /** When the input of that name was last written. */
  static Instant lastWritten(String name) {
    return new File(name).isFile() ? Inputs.lastWritten(Path.of(name)) : Instant.now();
  }

  private boolean readsAhead(String name) {
    return !alphabet.isText()
        && !reading.options.isByLine()
        && !followsWallClock()
        && new File(name).length() >= SMALLEST_READ_AHEAD;
  }

  private void read(String name, InputStream in) throws IOException {
    ReadAhead ahead = readsAhead(name) ? new ReadAhead(this::warn) : null;
    LetterInput input =
        ahead == null
            ? open(name, in, out)
            : LetterInput.open(
                name, in, alphabet, reading.sources, reading.options, ahead::warn, ahead);
    input.events().ifPresent(events -> events.writtenAt(() -> lastWritten(name)));
    if (!reading.options.isByLine()) {
      input.events().ifPresent(events -> events.resume(nextFile));
      RunGroup group = runs != null ? runs : start(name, 1, Optional.empty());
      runs = group;
      if (ahead != null) {
        ahead.feed(name, input, group);
      } else {
        group.read(name, input);
      }
      if (reading.stream.joins) {
        nextFile = input.events().orElseThrow().bookmarkInNextFile();
      } else {
        finish();
      }
    }
    while (reading.options.isByLine() && input.hasLine()) {
      runs = start(name, input.nextLine(), Optional.empty());
      runs.read(name, input);
      finishRuns();
      String lineEnd = input.finishLine();
      for (Member<?> member : members) {
        member.report.endOfLine(lineEnd);
      }
      endLines();
    }
    input.summarize();
  }

  /** Ends the current stream, if there is one. */
  void finish() throws IOException {
    finishRuns();
    endLines();
  }

  private void endLines() throws IOException {
    for (Member<?> member : members) {
      if (member.lines.isPresent()) {
        member.lines.get().close();
      }
    }
  }

  private void finishRuns() throws IOException {
    RunGroup ending = runs;
    runs = null;
    if (ending != null) {
      ending.finish();
      ending.warning().ifPresent(this::warn);
    }
  }

  /**
   * Starts a run of each transducer, or goes on with the saved ones.
   *
   * @throws IllegalArgumentException if those do not fit
   */
  RunGroup start(String name, long firstLine, Optional<Progress> saved) {
    Set<String> names =
        members.stream()
            .map(member -> member.transducer.name())
            .collect(Collectors.toCollection(TreeSet::new));
    Map<String, byte[]> snapshots = saved.map(Progress::runs).orElse(Map.of());
    if (saved.isPresent() && !snapshots.keySet().equals(names)) {
      throw new IllegalArgumentException(
          "it holds the runs of %s, not of %s"
              .formatted(String.join(", ", snapshots.keySet()), String.join(", ", names)));
    }
    Places places = new Places(name, alphabet.isText(), firstLine);
    List<RunGroup.Running<?>> running = new ArrayList<>();
    members.forEach(
        member -> running.add(start(member, places, snapshots.get(member.transducer.name()))));
    Timeline.Backlog backlog = saved.map(Progress::backlog).orElse(Timeline.Backlog.NONE);
    boolean timed =
        !backlog.waiting().isEmpty()
            || members.stream().anyMatch(member -> member.transducer.hasDeadlines());
    return new RunGroup(
        running,
        places,
        reading.stream.lateness().or(() -> Optional.of(Duration.ZERO).filter(any -> timed)),
        backlog);
  }

  private <W> RunGroup.Running<W> start(
      Member<W> member, Places places, byte @Nullable [] snapshot) {
    BiFunction<Long, Origin, Places.Place> place =
        (position, origin) ->
            origin instanceof EventPlace event
                ? new Places.Place(event.file(), event.line(), OptionalLong.empty())
                : places.of(position);
    Runner<W> runner =
        member
            .report
            .prepare(Runner.of(member.transducer))
            .onConcern(
                concern ->
                    reached(member, concern, place.apply(concern.position(), concern.origin())))
            .onStuck(stuck -> stuck(member, stuck, place.apply(stuck.position(), stuck.origin())));
    return new RunGroup.Running<>(
        member,
        snapshot == null
            ? runner.start()
            : runner.resume(Checkpoints.fromBytes(member.transducer, snapshot)));
  }

  private void stuck(Member<?> member, Stuck stuck, Places.Place place) {
    incomplete |= !member.transducer.keying().isKeyed();
    find(
        "%s%s: %s%s"
            .formatted(
                label(member),
                place.describe(stuck.position()),
                stuck.key().values().isEmpty()
                    ? ""
                    : "the run" + RunReport.forKey(stuck.key()) + " is ",
                Wording.stuck(stuck)));
  }

  private void reached(Member<?> member, ConcernReport concern, Places.Place place) {
    anyFinding = true;
    try {
      if (!member.report.concern(concern, place)) {
        tell(label(member) + RunReport.describe(concern, place));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String label(Member<?> member) {
    return members.size() == 1 ? "" : member.transducer.name() + ": ";
  }

  /** Tells of a finding. */
  void find(String finding) {
    anyFinding = true;
    tell(finding);
  }

  void warn(String message) {
    tell("atx: " + message);
  }

  private void tell(String finding) {
    flush();
    err.println(finding);
  }

  void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether the output is all that there is to it. With keys, the other runs have gone on. */
  boolean isComplete() {
    return !incomplete;
  }

  Status status() {
    return anyFinding ? Status.FINDING : Status.FINE;
  }
}
