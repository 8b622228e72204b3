package org.atx.core.internal.table;

import java.util.Arrays;
import org.atx.core.internal.embedded.TextTable;

/** A growing list of ints, written in the forms that {@link TextTable} reads. */
final class TableWriter {
  private int[] values = new int[64];
  private int size;

  int size() {
    return size;
  }

  TableWriter add(int... more) {
    if (size + more.length > values.length) {
      values = Arrays.copyOf(values, size + more.length + size / 2);
    }
    System.arraycopy(more, 0, values, size, more.length);
    size += more.length;
    return this;
  }

  TableWriter addList(int[] list) {
    return add(list.length).add(list);
  }

  TableWriter addText(String text) {
    return addList(text.codePoints().toArray());
  }

  TableWriter addRuns(int[] list) {
    add(list.length);
    for (int from = 0, to = 0; from < list.length; from = to) {
      while (to < list.length && list[to] == list[from]) {
        to++;
      }
      add(list[from], to - from);
    }
    return this;
  }

  int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
