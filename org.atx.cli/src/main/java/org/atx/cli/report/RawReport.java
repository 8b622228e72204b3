package org.atx.cli.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.OutputDomain;
import org.atx.core.domain.RegularOutput;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.io.stream.UserException;

/** The output itself: text as it is, and events or artifacts one on each line. */
public final class RawReport<W> implements RunReport<W> {
  private final OutputDomain<W> outputs;
  private final Transducer<W> transducer;
  private final EventWriter events;
  private final Writer out;
  private final boolean isLive;

  /** Whether a streamed piece was not one word. That is an error unless the run gets stuck. */
  private boolean ambiguous;

  /** A live run has no result, so it cannot leave an error until then. */
  public RawReport(Transducer<W> transducer, EventWriter events, boolean isLive, Writer out) {
    this.isLive = isLive;
    this.transducer = transducer;
    this.events = events;
    this.outputs = transducer.outputs();
    this.out = out;
  }

  @Override
  public Runner<W> prepare(Runner<W> runner) {
    ambiguous = false;
    // A set is written once it is complete, so that no artifact comes twice.
    return outputs.isUnordered() ? runner : runner.streamingTo(this::stream);
  }

  private void stream(W piece) {
    try {
      ambiguous = ambiguous || !write(piece);
      if (ambiguous && isLive) {
        throw notOneWord();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void result(RunResult<W> result) throws IOException {
    if ((result.stuck().isEmpty() || transducer.keying().isKeyed())
        && (ambiguous || !write(result.isAccepted() ? result.acceptedOutput() : result.output()))) {
      throw notOneWord();
    }
  }

  private static UserException notOneWord() {
    return new UserException(
        "the output is not one finite word, so it has no raw form; see it with --format states");
  }

  @Override
  public void endOfLine(String lineEnd) throws IOException {
    if (outputs instanceof RegularOutput regular && regular.alphabet().isText()) {
      out.write(lineEnd);
    }
  }

  /** Writes an output if it is one finite word. */
  private boolean write(W output) throws IOException {
    if (output instanceof Artifacts set) {
      for (String artifact : JsonReport.artifacts(set)) {
        out.write(artifact + "\n");
      }
      return outputs.isPlain(output);
    }
    Optional<List<Letter>> word = ((RegularOutput) outputs).singleWord((Word) output);
    for (Letter letter : word.orElse(List.of())) {
      if (!letter.isCodePoint()) {
        events.write(letter);
      } else if (Character.isBmpCodePoint(letter.codePoint())) {
        out.write(letter.codePoint());
      } else {
        out.write(Character.toChars(letter.codePoint()));
      }
    }
    return word.isPresent();
  }
}
