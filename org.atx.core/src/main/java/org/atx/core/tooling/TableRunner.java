package org.atx.core.tooling;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.embedded.Feeder;
import org.atx.core.internal.embedded.TextTable;
import org.atx.core.internal.table.CompiledTable;
import org.atx.core.transducer.Transducer;

/** Runs a table from its numbers alone, so that they can be stored in place of a spec. */
public final class TableRunner {
  /** One run. Its methods throw {@link IllegalArgumentException} on malformed text. */
  public static final class Feed {
    private final Feeder feeder;

    private Feed(Feeder feeder) {
      this.feeder = feeder;
    }

    public void utf8(byte[] bytes, int from, int length) throws IOException {
      try {
        feeder.feed(bytes, from, length);
      } catch (IllegalStateException e) {
        throw new LimitExceededException(String.valueOf(e.getMessage()));
      }
    }

    public void finish() throws IOException {
      try {
        feeder.finish();
      } catch (IllegalStateException e) {
        throw new LimitExceededException(String.valueOf(e.getMessage()));
      }
    }
  }

  private final TextTable table;

  public TableRunner(int[] numbers) {
    this.table = new TextTable(numbers);
  }

  /**
   * The numbers of a transducer's table, if the output is all that there is to tell of a run: none
   * gets stuck, reaches a concern, or takes more than linear time.
   */
  public static Optional<int[]> numbers(Transducer<?> transducer) {
    return transducer.stages().stream()
            .flatMap(stage -> stage.states().stream())
            .anyMatch(state -> !state.concerns().isEmpty())
        ? Optional.empty()
        : CompiledTable.of(transducer)
            .filter(table -> table.total() && table.linear())
            .map(table -> table.numbers().get());
  }

  /** A run that writes its output as UTF-8. */
  public Feed start(OutputStream out) {
    return new Feed(table.feeder(out));
  }
}
