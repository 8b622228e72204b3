package org.atx.dsl.ide.running;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.atx.analysis.transducer.View;
import org.atx.core.domain.OutputDomain;
import org.atx.core.domain.RegularOutput;
import org.atx.core.run.ConcernReport;
import org.atx.core.run.Run;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.run.Stuck;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.tooling.TableRunner;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.running.FileResult.Moment;
import org.atx.dsl.ide.running.FileResult.Problem;
import org.atx.dsl.ide.running.FileResult.Spot;

/** Runs a transducer on a text, a log or a C program. Its output goes to the disk as it comes. */
public final class FileRun<W> {
  private static final int MOST_REMARKS = 3;

  private final Document document;
  private final Transducer<W> transducer;
  private final Path file;
  private final FileLetters letters;
  private final Writer out;
  private final List<Problem> problems = new ArrayList<>();
  private long concerns;
  private long stuckRuns;

  private FileRun(
      Document document, Transducer<W> transducer, Path file, FileLetters letters, Writer out) {
    this.document = document;
    this.transducer = transducer;
    this.file = file;
    this.letters = letters;
    this.out = out;
  }

  /**
   * Runs one of a document's transducers, until that ends or the document's signal cancels it.
   *
   * @param progress gets the share of the file that has been read
   * @throws Unavailable if the transducer has errors, or the file cannot be read
   */
  public static FileResult of(Document document, String name, Path file, DoubleConsumer progress) {
    Transducer<?> transducer = document.transducer(name);
    if (View.isOfC(transducer.alphabet())) {
      return ProgramRun.of(document, transducer, file);
    }
    try {
      Path output = OutputFiles.fileFor(name, file, isTextToText(transducer));
      try {
        FileLetters letters = new FileLetters(document, file, progress);
        return onTable(transducer, letters, output)
            ? new FileResult(
                "%s has read all of %s.".formatted(name, file.getFileName()),
                List.of(),
                Optional.of(output),
                true)
            : stepwise(document, transducer, file, letters, output);
      } catch (RuntimeException e) {
        Files.deleteIfExists(output);
        throw e;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new Unavailable("cannot write the output: " + e.getMessage());
    }
  }

  /** Whether a table has done the job. There is one only where a run has nothing to report. */
  private static boolean onTable(Transducer<?> transducer, FileLetters letters, Path output)
      throws IOException {
    Optional<int[]> table = TableRunner.numbers(transducer);
    if (table.isEmpty()) {
      return false;
    }
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(output))) {
      letters.pass(new TableRunner(table.get()), out);
      return true;
    }
  }

  private static FileResult stepwise(
      Document document, Transducer<?> transducer, Path file, FileLetters letters, Path output)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(output)) {
      FileRun<?> run = new FileRun<>(document, transducer, file, letters, out);
      String summary = Unavailable.unless(run::run);
      out.flush();
      boolean comparable = isTextToText(transducer);
      return new FileResult(
          summary,
          run.problems,
          comparable || Files.size(output) > 0 ? Optional.of(output) : Optional.empty(),
          comparable);
    }
  }

  private static boolean isTextToText(Transducer<?> transducer) {
    return transducer.alphabet().isText()
        && transducer.outputs() instanceof RegularOutput regular
        && regular.alphabet().isText();
  }

  private String run() {
    Runner<W> runner = Runner.of(transducer).onConcern(this::note).onStuck(this::note);
    // A set is written once it is complete, so that no artifact comes twice.
    Run<W> run =
        (transducer.outputs().isUnordered() ? runner : runner.streamingTo(this::write)).start();
    List<String> remarks = new ArrayList<>();
    letters.feed(run, transducer.alphabet(), () -> false, remarks::add);
    RunResult<W> result = run.finish();
    if (result.stuck().isEmpty() || transducer.keying().isKeyed()) {
      write(result.isAccepted() ? result.acceptedOutput() : result.output());
    }
    return "%s on %s: %s read, %s%s%s.%s"
        .formatted(
            transducer.name(),
            file.getFileName(),
            Wording.count(run.position(), transducer.alphabet().isText() ? "letter" : "event"),
            Wording.count(concerns, "concern"),
            stuckRuns == 0 ? "" : ", " + Wording.count(stuckRuns, "stuck run"),
            concerns + stuckRuns > problems.size()
                ? "; the first %d are listed".formatted(problems.size())
                : "",
            remarks.stream()
                .limit(MOST_REMARKS)
                .map(remark -> " " + remark)
                .collect(Collectors.joining()));
  }

  /** An output that is not one word is written as the pattern that it is. */
  private void write(W output) {
    OutputDomain<W> outputs = transducer.outputs();
    Optional<List<Letter>> word =
        outputs instanceof RegularOutput regular
            ? regular.singleWord((Word) output)
            : Optional.empty();
    try {
      for (Letter letter : word.orElse(List.of())) {
        out.write(letter.isCodePoint() ? Character.toString(letter.codePoint()) : letter + "\n");
      }
      if (word.isEmpty()) {
        out.write(outputs.print(output) + "\n");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void note(ConcernReport report) {
    concerns++;
    if (problems.size() < FileResult.MOST_PROBLEMS) {
      add(
          report.concern(),
          report.key(),
          report.origin(),
          report.position(),
          report.transition().map(Transition::origin).orElse(report.state().origin()));
    }
  }

  private void note(Stuck stuck) {
    stuckRuns++;
    if (problems.size() < FileResult.MOST_PROBLEMS) {
      add(
          Wording.stuck(stuck),
          stuck.key(),
          stuck.origin(),
          stuck.position(),
          stuck.states().stream().map(State::origin).findFirst().orElse(Origin.NONE));
    }
  }

  private void add(String what, Bindings key, Origin letter, long position, Origin cause) {
    FileLetters.Place place = letters.placeOf(letter);
    String keyText = Wording.key(key);
    String message =
        "%s%s (%s)".formatted(what, keyText.isEmpty() ? "" : " for " + keyText, transducer.name());
    problems.add(
        new Problem(
            new Spot(file, place.line(), place.column(), message),
            Diagrams.source(document, cause),
            List.of(),
            transducer.isComposition()
                ? Optional.empty()
                : Optional.of(new Moment(position, keyText))));
  }
}
