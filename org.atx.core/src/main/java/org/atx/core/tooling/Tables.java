package org.atx.core.tooling;

import java.util.Optional;
import org.atx.core.internal.table.CompiledTable;
import org.atx.core.transducer.Transducer;

/** Flat tables, as generated classes carry them. */
public final class Tables {
  private Tables() {}

  /** The numbers of a transducer's table, if it is a function from text to text that fits one. */
  public static Optional<int[]> numbers(Transducer<?> transducer) {
    return CompiledTable.of(transducer).map(table -> table.numbers().get());
  }
}
