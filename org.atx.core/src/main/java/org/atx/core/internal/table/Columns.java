package org.atx.core.internal.table;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.embedded.TextTable;
import org.atx.core.internal.finite.LetterClasses;
import org.atx.core.internal.finite.Row;

/** The columns of a table: two of the engine's own, and then one for each letter class. */
record Columns(LetterClasses classes) {
  private static final int FIRST = TextTable.END + 1;
  private static final int MOST_CELLS = 1 << 24;

  int width() {
    return FIRST + classes.size();
  }

  int of(int letterClass) {
    return FIRST + letterClass;
  }

  /** Room for so many rows with a cell in each column. */
  int[] cells(int rows) {
    if ((long) rows * width() > MOST_CELLS || width() > Character.MAX_VALUE) {
      throw new LimitExceededException("the table would be too large");
    }
    return new int[rows * width()];
  }

  /** Writes a row into the cells from an offset on. */
  <T> void fill(int[] cells, int offset, Row<T> row, int atSurrogate, ToIntFunction<T> entry) {
    cells[offset + TextTable.SURROGATE] = atSurrogate;
    cells[offset + TextTable.END] = entry.applyAsInt(row.get(Row.END));
    Arrays.fill(cells, offset + FIRST, offset + width(), entry.applyAsInt(row.otherwise()));
    for (int i = 0; i < row.size(); i++) {
      cells[offset + of(row.classAt(i))] = entry.applyAsInt(row.targetAt(i));
    }
  }

  void writeTo(TableWriter data) {
    int[] starts = classes.rangeStarts();
    data.addList(starts)
        .addList(Arrays.stream(starts).map(start -> of(classes.of(start))).toArray());
  }
}
