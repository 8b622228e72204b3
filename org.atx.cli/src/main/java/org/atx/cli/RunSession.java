package org.atx.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;
import java.util.function.BiFunction;
import org.atx.cli.events.EventInput;
import org.atx.cli.events.InputOptions;
import org.atx.cli.io.CodePoints;
import org.atx.cli.io.Inputs;
import org.atx.cli.io.LetterReader;
import org.atx.cli.io.Places;
import org.atx.cli.report.RunReport;
import org.atx.core.run.ConcernReport;
import org.atx.core.run.Run;
import org.atx.core.run.Runner;
import org.atx.core.run.Stuck;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.diagnostic.Wording;

/** The runs of one {@code atx run}: feeds each input to the transducer, and tells its findings. */
final class RunSession<W> {
  /** How to read the inputs. {@code expressions} are the {@code from} expressions, by event. */
  record Reading(InputOptions options, Map<String, String> expressions, boolean byLine) {}

  private record Line(long number) implements Origin {}

  private final Transducer<W> transducer;
  private final RunReport<W> report;
  private final Reading reading;
  private final Writer out;
  private final PrintWriter err;
  private boolean anyStuck;
  private boolean anyConcern;

  RunSession(
      Transducer<W> transducer, RunReport<W> report, Reading reading, Writer out, PrintWriter err) {
    this.transducer = transducer;
    this.report = report;
    this.reading = reading;
    this.out = out;
    this.err = err;
  }

  void runOn(String name, InputStream in) throws IOException {
    CodePoints source = new CodePoints(name, Inputs.unzipped(name, in), out, reading.byLine);
    if (transducer.alphabet().isText()) {
      reading.options.encoding().ifPresent(source.decoder()::decodeAs);
      runAll(source, LetterReader.text(source));
      return;
    }
    EventInput events =
        new EventInput(
            source,
            transducer.alphabet(),
            reading.expressions,
            reading.options,
            reading.byLine,
            message -> tell("atx: " + message));
    runAll(source, events);
    events.summarize();
  }

  private void runAll(CodePoints source, LetterReader letters) throws IOException {
    if (!reading.byLine) {
      run(source, letters);
    }
    while (reading.byLine && !source.isExhausted()) {
      run(source, letters);
      report.endOfLine(source.finishLine());
    }
  }

  private void run(CodePoints source, LetterReader letters) throws IOException {
    boolean text = transducer.alphabet().isText();
    Places places = new Places(source.name(), text, source.line());
    // The run of a key can hold on to a letter for long, so an event carries its own line.
    BiFunction<Long, Origin, Places.Place> place =
        (position, origin) ->
            origin instanceof Line line ? places.onLine(line.number) : places.of(position);
    Run<W> run =
        report
            .prepare(Runner.of(transducer))
            .onConcern(
                concern -> reached(concern, place.apply(concern.position(), concern.origin())))
            .onStuck(stuck -> stuck(stuck, place.apply(stuck.position(), stuck.origin())))
            .start();
    while (!run.isStuck()) {
      Letter letter = letters.next();
      if (letter == null) {
        break;
      } else if (text) {
        places.add(letters.line(), run.position());
        run.feed(letter);
      } else {
        places.reach(letters.line());
        run.feed(letter, new Line(letters.line()));
      }
    }
    report.result(run.finish());
  }

  private void stuck(Stuck stuck, Places.Place place) {
    anyStuck = true;
    tell(
        "%s: %s%s"
            .formatted(
                place.describe(stuck.position()),
                stuck.key().values().isEmpty()
                    ? ""
                    : "the run" + RunReport.forKey(stuck.key()) + " is ",
                Wording.stuck(stuck)));
  }

  private void reached(ConcernReport concern, Places.Place place) {
    anyConcern = true;
    try {
      if (!report.concern(concern, place)) {
        tell(RunReport.describe(concern, place));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void tell(String finding) {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    err.println(finding);
  }

  /** Whether the output is all that there is to it. With keys, the other runs have gone on. */
  boolean isComplete() {
    return !anyStuck || transducer.keying().isKeyed();
  }

  Status status() {
    return anyStuck || anyConcern ? Status.FINDING : Status.FINE;
  }
}
