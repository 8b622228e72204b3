package org.atx.dsl.ide.running;

import com.google.common.io.CountingInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.atx.core.LimitExceededException;
import org.atx.core.run.Run;
import org.atx.core.term.Letter;
import org.atx.core.tooling.EventSource;
import org.atx.core.tooling.TableRunner;
import org.atx.core.transducer.Origin;
import org.atx.core.word.Alphabet;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.lowering.EventSources;
import org.atx.io.LetterInput;
import org.atx.io.events.ReadOptions;
import org.atx.io.stream.Inputs;
import org.atx.io.stream.StrictDecoder;
import org.atx.io.stream.UserException;

/** Feeds a file of any size to a run, with the readers of {@code atx run}. */
final class FileLetters {
  /** What each letter is fed with. It counts as {@link FileResult.Spot} does. */
  record Place(long line, long column) implements Origin {}

  private final Document document;
  private final Path file;
  private final DoubleConsumer progress;
  private Place last = new Place(1, 0);

  /** {@code progress} gets the share of the file that has been read. */
  FileLetters(Document document, Path file, DoubleConsumer progress) {
    this.document = document;
    this.file = file;
    this.progress = progress;
  }

  /** The place of a letter, or that of the last one for the end. */
  Place placeOf(Origin origin) {
    return origin instanceof Place place ? place : last;
  }

  /**
   * Reads to the end, or until the run is stuck or it is enough.
   *
   * @param remarks takes what the readers have to say
   * @return whether the end was reached
   * @throws Unavailable if the file cannot be read
   */
  boolean feed(Run<?> run, Alphabet alphabet, BooleanSupplier enough, Consumer<String> remarks) {
    List<EventSource> sources = EventSources.of(document.file());
    return read(
        (name, in) -> {
          LetterInput input =
              LetterInput.open(name, in, alphabet, sources, new ReadOptions(), remarks, () -> {});
          boolean ended = feed(run, input, enough);
          input.summarize();
          return ended;
        });
  }

  /** Passes a text through a table, which is many times as fast as a run. */
  void pass(TableRunner table, OutputStream out) {
    read(
        (name, in) -> {
          TableRunner.Feed run = table.start(out);
          new StrictDecoder(name, Inputs.unzipped(name, in), () -> {}, () -> 1).passOn(run::utf8);
          run.finish();
          return true;
        });
  }

  private interface Reading {
    boolean from(String name, InputStream in) throws IOException;
  }

  private boolean read(Reading reading) {
    String name = String.valueOf(file.getFileName());
    try (CountingInputStream bytes = new CountingInputStream(Inputs.open(file, name))) {
      double size = Math.max(1, Files.size(file));
      // Polled for each buffer, since a log may have no event for a long stretch.
      InputStream watched =
          new FilterInputStream(bytes) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
              document.budget().spend(1);
              progress.accept(Math.min(1, bytes.getCount() / size));
              return super.read(buffer, offset, length);
            }
          };
      return reading.from(name, watched);
    } catch (IOException | UncheckedIOException | UserException | LimitExceededException e) {
      throw new Unavailable(String.valueOf(e.getMessage()));
    }
  }

  private boolean feed(Run<?> run, LetterInput input, BooleanSupplier enough) throws IOException {
    long column = 1;
    while (!run.isStuck() && !enough.getAsBoolean()) {
      Letter letter = input.next();
      if (letter == null) {
        return true;
      }
      column = input.line() == last.line ? column : 1;
      last = new Place(input.line(), letter.isCodePoint() ? column : 0);
      column += letter.isCodePoint() ? Character.charCount(letter.codePoint()) : 0;
      run.feed(letter, last);
    }
    return false;
  }
}
