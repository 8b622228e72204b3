package org.atx.core.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  private record Open(DecisionAutomaton<Word> automaton, DecisionNode node) {}

  private final FiniteForm<Word> form;
  private final Columns columns;
  private final Actions actions;
  private final List<Open> nodes = new ArrayList<>();
  private final Map<DecisionNode, Integer> entries = new HashMap<>();
  private final int roots;
  private final int[] dense;
  private final TableWriter sparse = new TableWriter();

  DecisionRows(FiniteForm<Word> form, Columns columns, Actions actions) {
    this.form = form;
    this.columns = columns;
    this.actions = actions;
    for (State state : form.transducer().states()) {
      form.automata(state).forEach(automaton -> nodes.add(new Open(automaton, automaton.root())));
    }
    roots = nodes.size();
    for (int i = 0; i < nodes.size(); i++) {
      Open from = nodes.get(i);
      from.node.row().forEachTarget(target -> meet(from.automaton, target));
    }
    int denseRows = Math.min(nodes.size(), Math.max(roots, DENSE_CELLS / columns.width()));
    dense = columns.cells(denseRows);
    for (int i = 0, entry = 0; i < nodes.size(); i++) {
      entries.put(nodes.get(i).node, entry);
      entry +=
          i < denseRows
              ? columns.width()
              : TextTable.SPARSE_HEAD + 2 * nodes.get(i).node.row().size();
    }
    for (int i = 0; i < nodes.size(); i++) {
      Open from = nodes.get(i);
      if (i < denseRows) {
        columns.fill(
            dense,
            i * columns.width(),
            from.node.row(),
            ~TextTable.SLOW,
            target -> entry(from.automaton, target));
      } else {
        addSparse(from);
      }
    }
  }

  private void meet(DecisionAutomaton<Word> automaton, DecisionNode node) {
    if (!node.isFinal() && node.firstCertainLive() < 0 && entries.putIfAbsent(node, 0) == null) {
      nodes.add(new Open(automaton, node));
    }
  }

  private int entry(DecisionAutomaton<Word> automaton, DecisionNode node) {
    if (!node.isFinal() && node.firstCertainLive() < 0) {
      return Objects.requireNonNull(entries.get(node));
    } else if (node.size() > 0) {
      return ~actions.firing(
          automaton, node.firstCertainLive() < 0 ? node.move(0) : node.firstCertainLive());
    }
    return ~Actions.NOTHING_FIRES;
  }

  private void addSparse(Open from) {
    Row<DecisionNode> row = from.node.row();
    sparse.add(
        row.size(),
        entry(from.automaton, row.otherwise()),
        entry(from.automaton, row.get(Row.END)));
    for (int i = 0; i < row.size(); i++) {
      sparse.add(columns.of(row.classAt(i)));
    }
    for (int i = 0; i < row.size(); i++) {
      sparse.add(entry(from.automaton, row.targetAt(i)));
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
    data.addRuns(dense).addList(sparse.toArray());
  }
}
