package org.atx.core.tooling;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.atx.core.internal.embedded.Packed;
import org.atx.core.internal.table.AppliedTable;
import org.atx.core.internal.table.CompiledTable;
import org.atx.core.transducer.Transducer;

/** Flat tables, as generated classes carry them. */
public final class Tables {
  private Tables() {}

  /** The numbers of a transducer's table, if it is a function from text to text that fits one. */
  public static Optional<int[]> numbers(Transducer<?> transducer) {
    return CompiledTable.of(transducer).map(table -> table.numbers().get());
  }

  /**
   * What {@code apply} runs, if a transducer is a function from text to text that fits a table and
   * never gets stuck.
   */
  public static Optional<UnaryOperator<String>> function(Transducer<?> transducer) {
    return AppliedTable.of(transducer);
  }

  /** The numbers of a {@link #function}'s table. */
  public static int[] numbers(UnaryOperator<String> function) {
    return ((AppliedTable) function).numbers();
  }

  /** Numbers as the text that {@link Packed} reads. It needs no escapes in Java source. */
  public static String pack(int[] numbers) {
    StringBuilder digits = new StringBuilder();
    for (int number : numbers) {
      int bits = (number << 1) ^ (number >> 31);
      for (; bits >>> 5 != 0; bits >>>= 5) {
        digits.append((char) (Packed.MORE + (bits & 31)));
      }
      digits.append((char) (Packed.LAST + bits));
    }
    return digits.toString();
  }
}
