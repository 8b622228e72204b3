package org.atx.core.internal.table;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.embedded.TextTable;
import org.atx.core.transducer.Transducer;
import org.jspecify.annotations.Nullable;

/**
 * The function of an {@code apply}: a table in which no run gets stuck. Equal tables are equal
 * functions.
 */
public final class AppliedTable implements UnaryOperator<String> {
  final int[] numbers;
  private final String name;
  private final TextTable table;

  private AppliedTable(String name, int[] numbers) {
    this.name = name;
    this.numbers = numbers;
    this.table = new TextTable(numbers);
  }

  /** Empty unless the transducer is such a function from text to text. */
  public static Optional<UnaryOperator<String>> of(Transducer<?> transducer) {
    return CompiledTable.of(transducer)
        .filter(CompiledTable::total)
        .map(table -> new AppliedTable(transducer.name(), table.numbers().get()));
  }

  public int[] numbers() {
    return numbers.clone();
  }

  @Override
  public String apply(String text) {
    try {
      return table.transform(text);
    } catch (IllegalStateException e) {
      throw new LimitExceededException(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AppliedTable that && Arrays.equals(numbers, that.numbers);
  }

  @Override
  public int hashCode() {
    return numbers.length;
  }

  @Override
  public String toString() {
    return name;
  }
}
