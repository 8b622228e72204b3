package org.atx.core.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.embedded.TextTable;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.internal.symbolic.SearchContext;
import org.atx.core.internal.symbolic.SearchState;
import org.atx.core.internal.symbolic.Successor;
import org.atx.core.internal.symbolic.Symbolic;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.EventType;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;

/**
 * An automaton over code points, explored from the nodes that are asked for.
 *
 * @param <N> the nodes
 * @param <E> what an edge holds
 */
final class Rows<N, E extends Symbolic<E>> {
  /** A pattern that remembers letters gets a node for each value, which pays only for a few. */
  private static final int MOST_REMEMBERED_LETTERS = 128;

  private static final int MOST_REMEMBERING_EDGES = 4096;
  private static final Term.Variable LETTER = new Term.Variable(0, Type.CODE_POINT);

  /** The edges of a node: for each set of code points, and for the end marker. */
  record Row<E>(Map<E, CodePointSet> edges, E atEnd) {}

  private final SearchContext context;
  private final BiFunction<N, Branch, E> step;
  private final Function<E, Optional<N>> target;
  private final Map<N, Integer> numbers = new HashMap<>();
  private final List<N> nodes = new ArrayList<>();
  private final List<Row<E>> rows = new ArrayList<>();
  private int rememberingEdges;

  Rows(SearchContext context, BiFunction<N, Branch, E> step, Function<E, Optional<N>> target) {
    this.context = context;
    this.step = step;
    this.target = target;
  }

  int numberOf(N node) {
    return numbers.computeIfAbsent(
        node,
        added -> {
          nodes.add(added);
          context.budget().hold(nodes.size());
          return nodes.size() - 1;
        });
  }

  /** The rows of all nodes so far, and of all that they lead to. */
  List<Row<E>> explore() {
    SearchState<InputSearch.Subject> blank = SearchState.of(InputSearch.Suspect.ONLY);
    while (rows.size() < nodes.size()) {
      N node = nodes.get(rows.size());
      Map<E, CodePointSet> edges = new LinkedHashMap<>();
      for (Successor<E> successor :
          context.<InputSearch.Subject, E>step(
              blank,
              EventType.CODE_POINT.with(LETTER),
              (none, branch) -> concrete(step.apply(node, branch), branch))) {
        if (!successor.facts().others().isEmpty()) {
          throw new LimitExceededException("a condition does not fit a table");
        }
        edges.merge(
            successor.searchState().subject(),
            successor.facts().classOf(LETTER),
            CodePointSet::union);
      }
      edges.keySet().forEach(edge -> target.apply(edge).ifPresent(this::numberOf));
      E atEnd =
          context
              .<InputSearch.Subject, E>step(
                  blank, Program.END, (none, branch) -> step.apply(node, branch))
              .get(0)
              .searchState()
              .subject();
      rows.add(new Row<>(edges, atEnd));
    }
    return rows;
  }

  private E concrete(E edge, Branch branch) {
    if (SearchState.of(edge).variables() == 0) {
      return edge;
    }
    CodePointSet letters = branch.cases().facts().classOf(LETTER);
    if (letters.size() > MOST_REMEMBERED_LETTERS || ++rememberingEdges > MOST_REMEMBERING_EDGES) {
      throw new LimitExceededException("a pattern remembers too many letters for a table");
    }
    for (int codePoint : letters.stream().toArray()) {
      if (branch.cases().holds(Terms.inClass(LETTER, CodePointSet.of(codePoint)))) {
        break;
      }
    }
    return edge.map(branch.cases().facts()::pinned);
  }

  /** The explored rows one after the other, with a column for each class. */
  int[] flatten(Columns columns, int surrogateEntry, ToIntFunction<E> entry) {
    int[] cells = new int[rows.size() * columns.width()];
    for (int node = 0; node < rows.size(); node++) {
      int row = node * columns.width();
      cells[row + TextTable.SURROGATE] = surrogateEntry;
      cells[row + TextTable.END] = entry.applyAsInt(rows.get(node).atEnd);
      rows.get(node)
          .edges
          .forEach(
              (edge, letters) -> {
                int value = entry.applyAsInt(edge);
                for (int column : columns.within(letters)) {
                  cells[row + column] = value;
                }
              });
    }
    return cells;
  }
}
