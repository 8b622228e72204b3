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
import org.atx.core.internal.symbolic.Search;
import org.atx.core.internal.symbolic.Situation;
import org.atx.core.internal.symbolic.Successor;
import org.atx.core.internal.symbolic.Symbolic;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.internal.symbolic.Universe;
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

  private final Universe universe;
  private final BiFunction<N, Turn, E> step;
  private final Function<E, Optional<N>> target;
  private final Map<N, Integer> numbers = new HashMap<>();
  private final List<N> nodes = new ArrayList<>();
  private final List<Row<E>> rows = new ArrayList<>();
  private int rememberingEdges;

  Rows(Universe universe, BiFunction<N, Turn, E> step, Function<E, Optional<N>> target) {
    this.universe = universe;
    this.step = step;
    this.target = target;
  }

  int numberOf(N node) {
    return numbers.computeIfAbsent(
        node,
        added -> {
          nodes.add(added);
          universe.budget().hold(nodes.size());
          return nodes.size() - 1;
        });
  }

  /** The rows of all nodes so far, and of all that they lead to. */
  List<Row<E>> explore() {
    Situation<Search.Subject> blank = Situation.of(Search.Suspect.ONLY);
    while (rows.size() < nodes.size()) {
      N node = nodes.get(rows.size());
      Map<E, CodePointSet> edges = new LinkedHashMap<>();
      for (Successor<E> successor :
          universe.<Search.Subject, E>step(
              blank,
              EventType.CODE_POINT.with(LETTER),
              (none, turn) -> concrete(step.apply(node, turn), turn))) {
        if (!successor.facts().others().isEmpty()) {
          throw new LimitExceededException("a condition does not fit a table");
        }
        edges.merge(
            successor.situation().subject(),
            successor.facts().classOf(LETTER),
            CodePointSet::union);
      }
      edges.keySet().forEach(edge -> target.apply(edge).ifPresent(this::numberOf));
      E atEnd =
          universe
              .<Search.Subject, E>step(blank, Program.END, (none, turn) -> step.apply(node, turn))
              .get(0)
              .situation()
              .subject();
      rows.add(new Row<>(edges, atEnd));
    }
    return rows;
  }

  private E concrete(E edge, Turn turn) {
    if (Situation.of(edge).variables() == 0) {
      return edge;
    }
    CodePointSet letters = turn.cases().facts().classOf(LETTER);
    if (letters.size() > MOST_REMEMBERED_LETTERS || ++rememberingEdges > MOST_REMEMBERING_EDGES) {
      throw new LimitExceededException("a pattern remembers too many letters for a table");
    }
    for (int codePoint : letters.stream().toArray()) {
      if (turn.cases().holds(Terms.inClass(LETTER, CodePointSet.of(codePoint)))) {
        break;
      }
    }
    return edge.map(turn.cases().facts()::pinned);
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
