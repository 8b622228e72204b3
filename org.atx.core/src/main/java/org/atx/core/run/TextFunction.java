package org.atx.core.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.util.Optional;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.embedded.StuckException;
import org.atx.core.internal.embedded.TextTable;
import org.atx.core.internal.table.CompiledTable;
import org.atx.core.transducer.Transducer;

/**
 * The fast way to run a deterministic transducer from text to text: flat tables, run by the same
 * code that {@code atx generate} writes. It gives the output alone, in time linear in the input,
 * and is safe to share between threads.
 *
 * <p>Its methods throw {@link IllegalArgumentException} on malformed UTF-8 or an unpaired
 * surrogate, and {@link StuckRunException} if no transition fits.
 */
public final class TextFunction {
  private final TextTable table;
  private final boolean total;

  private TextFunction(CompiledTable compiled) {
    this.table = new TextTable(compiled.numbers().get());
    this.total = compiled.total();
  }

  /**
   * Compiles a transducer. The result is empty if it is not proved to emit one word for each input,
   * or if its patterns do not fit a table; a {@link Runner} runs those too.
   */
  public static Optional<TextFunction> of(Transducer<?> transducer) {
    return CompiledTable.of(transducer).filter(CompiledTable::linear).map(TextFunction::new);
  }

  /** Whether each state has a transition for every input, so that no run gets stuck. */
  public boolean isTotal() {
    return total;
  }

  /** The output for a text: the same string, if nothing in it changes. */
  public String transform(CharSequence text) {
    try {
      return table.transform(text);
    } catch (StuckException | IllegalStateException e) {
      throw translated(e);
    }
  }

  /**
   * Runs on all of a reader, and flushes the writer whenever the input pauses. Neither is closed.
   */
  public void transform(Reader source, Writer target) throws IOException {
    try {
      table.transform(source, target);
    } catch (StuckException | IllegalStateException e) {
      throw translated(e);
    }
  }

  /**
   * Runs on a stream of UTF-8, and flushes the output whenever the input pauses. Neither is closed.
   */
  public void transform(InputStream source, OutputStream target) throws IOException {
    try {
      table.transform(source, target);
    } catch (StuckException | IllegalStateException e) {
      throw translated(e);
    }
  }

  private static RuntimeException translated(RuntimeException fromEngine) {
    return fromEngine instanceof StuckException stuck
        ? new StuckRunException(stuck)
        : new LimitExceededException(String.valueOf(fromEngine.getMessage()));
  }
}
