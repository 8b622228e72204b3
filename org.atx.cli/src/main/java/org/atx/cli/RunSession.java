package org.atx.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.atx.cli.io.Places;
import org.atx.cli.report.RunReport;
import org.atx.core.run.ConcernReport;
import org.atx.core.run.Run;
import org.atx.core.run.Runner;
import org.atx.core.run.Stuck;
import org.atx.core.term.Letter;
import org.atx.core.tooling.EventSource;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Alphabet;
import org.atx.io.LetterInput;
import org.atx.io.events.Timeline;
import org.atx.io.stream.PausingInput;

/**
 * The runs of one {@code atx run}: feeds each input to the transducers, and tells their findings.
 */
final class RunSession {
  /** How to read the inputs. */
  record Reading(InputOptions options, List<EventSource> sources, boolean byLine) {}

  /**
   * A transducer, and where its results go.
   *
   * @param lines is closed after each run, if it labels lines
   */
  record Member<W>(Transducer<W> transducer, RunReport<W> report, Optional<Writer> lines) {}

  private record Line(long number) implements Origin {}

  private record Running<W>(Member<W> member, Run<W> run) {
    void finish() throws IOException {
      member.report.result(run.finish());
    }
  }

  private final List<Member<?>> members;
  private final Alphabet alphabet;
  private final Reading reading;
  private final Writer out;
  private final PrintWriter err;
  private Optional<Timeline> timeline = Optional.empty();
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

  void runOn(String name, InputStream in) throws IOException {
    if (!reading.options.followsWallClock()) {
      read(name, in);
      return;
    }
    try (InputStream pausing = new PausingInput(in, this::pause)) {
      read(name, pausing);
    }
  }

  private void pause(Duration elapsed) {
    timeline.ifPresent(events -> events.pause(elapsed));
    flush();
  }

  private void read(String name, InputStream in) throws IOException {
    LetterInput input =
        LetterInput.open(
            name,
            in,
            alphabet,
            reading.sources,
            reading.options.forReading().byLine(reading.byLine),
            message -> tell("atx: " + message),
            out);
    runAll(name, input);
    input.summarize();
  }

  private void runAll(String name, LetterInput letters) throws IOException {
    if (!reading.byLine) {
      run(name, letters);
      endLines();
    }
    while (reading.byLine && letters.hasLine()) {
      run(name, letters);
      String lineEnd = letters.finishLine();
      for (Member<?> member : members) {
        member.report.endOfLine(lineEnd);
      }
      endLines();
    }
  }

  private void endLines() throws IOException {
    for (Member<?> member : members) {
      if (member.lines.isPresent()) {
        member.lines.get().close();
      }
    }
  }

  private void run(String name, LetterInput letters) throws IOException {
    boolean text = alphabet.isText();
    Places places = new Places(name, text, letters.nextLine());
    List<Running<?>> running = new ArrayList<>();
    members.forEach(member -> running.add(start(member, places)));
    Runs runs = new Runs(running.stream().map(Running::run).toArray(Run<?>[]::new));
    boolean timed =
        reading.options.lateness().isPresent()
            || members.stream().anyMatch(member -> member.transducer.hasDeadlines());
    timeline =
        timed
            ? Optional.of(new Timeline(reading.options.lateness().orElse(Duration.ZERO), runs))
            : Optional.empty();
    while (!runs.areStuck()) {
      Letter letter = letters.next();
      if (letter == null) {
        break;
      } else if (text) {
        places.add(letters.line(), runs.position());
        runs.feed(letter, Origin.NONE);
      } else if (timeline.isPresent()) {
        places.reach(letters.line());
        timeline.get().add(letter, letters.line());
      } else {
        places.reach(letters.line());
        runs.feed(letter, letters.line());
      }
    }
    Optional<String> warning = timeline.flatMap(Timeline::finish);
    timeline = Optional.empty();
    for (Running<?> each : running) {
      each.finish();
    }
    warning.ifPresent(late -> tell("atx: " + name + ": warning: " + late));
  }

  /** The runs of all members on one input. */
  private static final class Runs implements Timeline.Sink {
    private final Run<?>[] all;

    Runs(Run<?>[] all) {
      this.all = all;
    }

    boolean areStuck() {
      for (Run<?> run : all) {
        if (!run.isStuck()) {
          return false;
        }
      }
      return true;
    }

    /** How many letters each has consumed that is not stuck. */
    long position() {
      long least = Long.MAX_VALUE;
      for (Run<?> run : all) {
        least = run.isStuck() ? least : Math.min(least, run.position());
      }
      return least;
    }

    void feed(Letter letter, Origin origin) {
      for (Run<?> run : all) {
        run.feed(letter, origin);
      }
    }

    @Override
    public void feed(Letter event, long line) {
      feed(event, new Line(line));
    }

    @Override
    public void advanceTo(Instant time) {
      for (Run<?> run : all) {
        run.advanceTo(time);
      }
    }
  }

  private <W> Running<W> start(Member<W> member, Places places) {
    // The run of a key can hold on to a letter for long, so an event carries its own line.
    BiFunction<Long, Origin, Places.Place> place =
        (position, origin) ->
            origin instanceof Line line ? places.onLine(line.number) : places.of(position);
    return new Running<>(
        member,
        member
            .report
            .prepare(Runner.of(member.transducer))
            .onConcern(
                concern ->
                    reached(member, concern, place.apply(concern.position(), concern.origin())))
            .onStuck(stuck -> stuck(member, stuck, place.apply(stuck.position(), stuck.origin())))
            .start());
  }

  private void stuck(Member<?> member, Stuck stuck, Places.Place place) {
    anyFinding = true;
    incomplete |= !member.transducer.keying().isKeyed();
    tell(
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

  private void tell(String finding) {
    flush();
    err.println(finding);
  }

  private void flush() {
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
