package org.atx.core.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.atx.core.internal.embedded.TextTable;
import org.atx.core.term.CodePointSet;

/** The classes of code points that no edge tells apart. */
final class Columns {
  private static final int FIRST = TextTable.END + 1;

  private final List<CodePointSet> classes;
  private final Map<CodePointSet, int[]> known = new HashMap<>();

  Columns(Set<CodePointSet> sets) {
    classes = CodePointSet.partition(sets);
  }

  int width() {
    return FIRST + classes.size();
  }

  int[] within(CodePointSet set) {
    return known.computeIfAbsent(
        set,
        key ->
            IntStream.range(FIRST, width())
                .filter(column -> set.contains(classes.get(column - FIRST).first()))
                .toArray());
  }

  void writeTo(TableWriter data) {
    Map<Integer, Integer> ranges = new TreeMap<>();
    for (int column = FIRST; column < width(); column++) {
      CodePointSet set = classes.get(column - FIRST);
      for (int range = 0; range < set.rangeCount(); range++) {
        ranges.put(set.start(range), column);
      }
    }
    data.addList(ranges.keySet().stream().mapToInt(Integer::intValue).toArray());
    data.addList(ranges.values().stream().mapToInt(Integer::intValue).toArray());
  }
}
