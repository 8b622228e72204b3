package org.atx.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.atx.cli.io.CodePoints;
import org.atx.cli.io.EventReader;
import org.atx.cli.io.LetterReader;
import org.atx.cli.io.Places;
import org.atx.cli.report.RunReport;
import org.atx.core.run.ConcernReport;
import org.atx.core.run.Run;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.run.Stuck;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.diagnostic.Wording;

/** The runs of one {@code atx run}: feeds each input to the transducer, and tells its findings. */
final class Session<W> {
  private final Transducer<W> transducer;
  private final RunReport<W> report;
  private final boolean byLine;
  private final Writer out;
  private final PrintWriter err;
  private boolean anyStuck;
  private boolean anyConcern;

  Session(
      Transducer<W> transducer, RunReport<W> report, boolean byLine, Writer out, PrintWriter err) {
    this.transducer = transducer;
    this.report = report;
    this.byLine = byLine;
    this.out = out;
    this.err = err;
  }

  void runOn(String name, InputStream in) throws IOException {
    boolean text = transducer.alphabet().isText();
    CodePoints source = new CodePoints(name, in, out, byLine);
    if (!text) {
      source.detectEncoding();
    }
    LetterReader letters =
        text ? LetterReader.text(source) : new EventReader(source, transducer.alphabet());
    if (!byLine) {
      run(source, letters);
      return;
    }
    while (!source.isExhausted()) {
      run(source, letters);
      report.endOfLine(source.finishLine());
    }
  }

  private void run(CodePoints source, LetterReader letters) throws IOException {
    Places places = new Places(source.name(), transducer.alphabet().isText(), source.line());
    Run<W> run =
        report
            .prepare(Runner.of(transducer))
            .onConcern(concern -> reached(concern, places))
            .start();
    while (!run.isStuck()) {
      Letter letter = letters.next();
      if (letter == null) {
        break;
      }
      places.add(letters.line(), run.position());
      run.feed(letter);
    }
    RunResult<W> result = run.finish();
    report.result(result);
    if (result.stuck().isPresent()) {
      Stuck stuck = result.stuck().get();
      anyStuck = true;
      tell(
          "%s: %s"
              .formatted(
                  places.of(stuck.position()).describe(stuck.position()), Wording.stuck(stuck)));
    }
  }

  private void reached(ConcernReport concern, Places places) {
    anyConcern = true;
    try {
      Places.Place place = places.of(concern.position());
      if (!report.concern(concern, place)) {
        tell(RunReport.describe(concern, place));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void tell(String finding) throws IOException {
    out.flush();
    err.println(finding);
  }

  boolean anyStuck() {
    return anyStuck;
  }

  Status status() {
    return anyStuck || anyConcern ? Status.FINDING : Status.FINE;
  }
}
