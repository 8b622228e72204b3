package org.atx.core.internal.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atx.core.internal.embedded.TextTable;
import org.atx.core.internal.finite.DecisionAutomaton;
import org.atx.core.internal.finite.DecisionNode;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.finite.Row;
import org.atx.core.transducer.State;
import org.atx.core.word.Word;

/**
 * The automata of a function's states as rows of a table, each cut off where one transition is sure
 * to fire. The first rows have a cell for each column. In a large table the others list only their
 * exceptions: a dictionary has thousands of columns, and one or two edges in most nodes.
 */
final class DecisionRows {
  /** About what fits into a processor's second cache. */
  private static final int DENSE_CELLS = 1 << 17;

  /** Sparse rows are so much shorter that this many more fit into the same room. */
  private static final int NEAR_ROWS_PER_DENSE_ROW = 5;

  private static final int UNMET = Integer.MIN_VALUE;

  /** An automaton, with the entry of each of its nodes by number. */
  private static final class Entries {
    final DecisionAutomaton<Word> automaton;
    final int[] byNode;

    Entries(DecisionAutomaton<Word> automaton) {
      this.automaton = automaton;
      byNode = new int[automaton.nodes().size()];
      Arrays.fill(byNode, UNMET);
    }
  }

  private record Open(Entries entries, DecisionNode node) {}

  private final FiniteForm<Word> form;
  private final Columns columns;
  private final Actions actions;
  private final List<Open> nodes = new ArrayList<>();

  private final int roots;
  private final int[] dense;
  private final int[] sparse;

  DecisionRows(FiniteForm<Word> form, Columns columns, Actions actions) {
    this.form = form;
    this.columns = columns;
    this.actions = actions;
    Map<DecisionAutomaton<Word>, Entries> entries = new HashMap<>();
    for (State state : form.transducer().states()) {
      for (DecisionAutomaton<Word> automaton : form.automata(state)) {
        nodes.add(new Open(entries.computeIfAbsent(automaton, Entries::new), automaton.root()));
      }
    }
    roots = nodes.size();
    int denseRows = listNodes(Math.max(roots, DENSE_CELLS / columns.width()));
    dense = columns.cells(denseRows);
    int entry = 0;
    for (int i = 0; i < nodes.size(); i++) {
      nodes.get(i).entries.byNode[nodes.get(i).node.number()] = entry;
      entry +=
          i < denseRows
              ? columns.width()
              : TextTable.SPARSE_HEAD + 2 * nodes.get(i).node.row().size();
    }
    sparse = new int[entry - dense.length];
    for (int i = 0; i < nodes.size(); i++) {
      Open from = nodes.get(i);
      if (i < denseRows) {
        columns.fill(
            dense,
            i * columns.width(),
            from.node.row(),
            ~TextTable.SLOW,
            target -> entry(from.entries, target));
      } else {
        addSparse(from);
      }
    }
  }

  /**
   * Lists the open nodes, and gives the number of dense ones. The nodes near the roots come breadth
   * first, since most scans are short. The rest come depth first, so that the tail of a word lies
   * in one place.
   */
  private int listNodes(int mostDense) {
    Deque<Open> waiting = new ArrayDeque<>();
    nodes.forEach(root -> meetTargets(root, waiting));
    while (!waiting.isEmpty()) {
      Open next =
          nodes.size() < NEAR_ROWS_PER_DENSE_ROW * mostDense
              ? waiting.removeFirst()
              : waiting.removeLast();
      nodes.add(next);
      meetTargets(next, waiting);
    }
    return Math.min(nodes.size(), mostDense);
  }

  private static void meetTargets(Open from, Deque<Open> waiting) {
    int[] entries = from.entries.byNode;
    from.node
        .row()
        .forEachTarget(
            node -> {
              if (!node.isFinal()
                  && node.firstCertainLive() < 0
                  && entries[node.number()] == UNMET) {
                entries[node.number()] = 0;
                waiting.add(new Open(from.entries, node));
              }
            });
  }

  private int entry(Entries entries, DecisionNode node) {
    if (entries.byNode[node.number()] == UNMET) {
      int move =
          node.size() == 0
              ? -1
              : node.firstCertainLive() < 0 ? node.move(0) : node.firstCertainLive();
      entries.byNode[node.number()] =
          ~(move < 0 ? Actions.NOTHING_FIRES : actions.firing(entries.automaton, move));
    }
    return entries.byNode[node.number()];
  }

  private void addSparse(Open from) {
    Row<DecisionNode> row = from.node.row();
    int at = from.entries.byNode[from.node.number()] - dense.length;
    sparse[at++] = row.size();
    sparse[at++] = entry(from.entries, row.otherwise());
    sparse[at++] = entry(from.entries, row.get(Row.END));
    for (int i = 0; i < row.size(); i++) {
      sparse[at + i] = columns.of(row.classAt(i));
      sparse[at + row.size() + i] = entry(from.entries, row.targetAt(i));
    }
  }

  /** Lets a state stay as it is where nothing fires at the end marker. */
  void stayAtEnd() {
    for (int root = 0; root < roots; root++) {
      State state = form.transducer().states().get(root / form.contexts().caseCount());
      int cell = root * columns.width() + TextTable.END;
      if (dense[cell] == ~Actions.NOTHING_FIRES) {
        dense[cell] = ~actions.entering(Map.of(state, Word.EMPTY));
      }
    }
  }

  /** Whether some letter fires nothing. */
  boolean hasGaps() {
    for (int i = 0; i < nodes.size(); i++) {
      Row<DecisionNode> row = nodes.get(i).node.row();
      boolean gap = row.otherwise().size() == 0 || (i >= roots && row.get(Row.END).size() == 0);
      for (int edge = 0; edge < row.size(); edge++) {
        gap |= row.targetAt(edge).size() == 0;
      }
      if (gap) {
        return true;
      }
    }
    return false;
  }

  void writeTo(TableWriter data) {
    data.addRuns(dense).addList(sparse);
  }
}
