package org.atx.core.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.atx.core.internal.embedded.TextTable;
import org.atx.core.internal.finite.PatternNode;
import org.atx.core.internal.finite.Row;
import org.atx.core.internal.match.Mark;
import org.atx.core.internal.match.Residual;
import org.atx.core.internal.util.Graphs;
import org.atx.core.internal.util.Numbering;
import org.atx.core.term.Term;

/** The automata that find the longest match of a pattern, and its captures, as rows of a table. */
final class Measures {
  private final Numbering<Row<PatternNode>> rows = new Numbering<>();
  private final Map<String, Integer> slots = new HashMap<>();
  private final TableWriter steps = new TableWriter();
  private final Map<PatternNode, Integer> offsets = new HashMap<>();

  /** The number of an automaton's first row. */
  int add(PatternNode start) {
    int known = rows.size();
    int first = rows.of(start.row());
    for (int i = known; i < rows.size(); i++) {
      rows.get(i)
          .forEachTarget(
              target -> {
                if (!target.isFinal()) {
                  rows.of(target.row());
                }
              });
    }
    return first;
  }

  /** The slot for the start of a capture; the one after it is for its end. */
  int slotOf(String name) {
    return name.equals(Term.IT.name())
        ? TextTable.FROM
        : slots.computeIfAbsent(name, key -> slotCount());
  }

  int slotCount() {
    return TextTable.TO + 1 + 2 * slots.size();
  }

  /** Whether some scan can run on without bound past the match that it will settle for. */
  boolean canOvershootFar() {
    Function<Integer, List<Integer>> onward =
        row -> {
          List<Integer> targets = new ArrayList<>();
          rows.get(row)
              .forEachTarget(
                  target -> {
                    if (!target.isFinal() && overshoots(target)) {
                      targets.add(rows.of(target.row()));
                    }
                  });
          return targets;
        };
    return IntStream.range(0, rows.size())
        .anyMatch(row -> Graphs.reachable(onward.apply(row), onward).contains(row));
  }

  /** Whether the step into a node goes on past a match without finding a longer one. */
  private static boolean overshoots(PatternNode node) {
    int last = node.origins().size() - 1;
    return node.isFinished(last)
        && !(node.status() == PatternNode.Status.MATCHED && node.finishes(last));
  }

  void writeTo(TableWriter data, Columns columns) {
    int[] cells = columns.cells(rows.size());
    for (int row = 0; row < rows.size(); row++) {
      columns.fill(
          cells,
          row * columns.width(),
          rows.get(row),
          0,
          target -> offsets.computeIfAbsent(target, key -> addStep(key, columns.width())));
    }
    data.addRuns(cells).addList(steps.toArray());
  }

  private int addStep(PatternNode target, int width) {
    int[] origins = target.origins().stream().mapToInt(this::addOrigin).toArray();
    steps.add(target.origins().stream().mapToInt(origin -> neededMarks(origin).size()).sum());
    int offset = steps.size();
    steps.add(target.isFinal() ? -1 : rows.of(target.row()) * width).add(origins);
    return offset;
  }

  private List<Mark> neededMarks(Residual.Origin origin) {
    return origin.marks().stream()
        .filter(mark -> mark.kind() == Mark.Kind.FINISH || slots.containsKey(mark.name()))
        .toList();
  }

  private int addOrigin(Residual.Origin origin) {
    List<Mark> marks = neededMarks(origin);
    int offset = steps.size();
    steps.add(origin.strand(), marks.size());
    marks.forEach(
        mark ->
            steps.add(slotOf(mark.name()) + (mark.kind() == Mark.Kind.OPEN ? 0 : 1), mark.place()));
    return offset;
  }
}
