package org.atx.core.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.internal.embedded.TextTable;
import org.atx.core.internal.match.Mark;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.match.Residual;
import org.atx.core.internal.symbolic.SearchContext;
import org.atx.core.internal.symbolic.Symbolic;
import org.atx.core.internal.util.Graphs;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;

/** The automata that find the longest match of a pattern, and its captures. */
final class Measures {
  private record Edge(Residual next, List<Residual.Origin> origins) implements Symbolic<Edge> {
    Optional<Residual> target() {
      return next.isSettled() ? Optional.empty() : Optional.of(next);
    }

    /** Whether the scan goes on past a match without finding a longer one. */
    boolean overshoots() {
      return !next.finished().hasFailed()
          && !(next.hasMatched()
              && origins.get(origins.size() - 1).marks().stream()
                  .anyMatch(mark -> mark.kind() == Mark.Kind.FINISH));
    }

    @Override
    public Edge map(UnaryOperator<Term> image) {
      return new Edge(next.map(image), origins);
    }
  }

  private final Rows<Residual, Edge> rows;
  private final Map<String, Integer> slots = new HashMap<>();
  private final TableWriter steps = new TableWriter();
  private final Map<Edge, Integer> offsets = new HashMap<>();

  Measures(SearchContext context) {
    rows =
        new Rows<>(
            context,
            (residual, branch) ->
                new Edge(branch.read(residual).next(), branch.read(residual).origins()),
            Edge::target);
  }

  int nodeOf(Program program) {
    return rows.numberOf(program.start());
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

  /** Explores the automata. */
  Stream<CodePointSet> letterSets() {
    return rows.explore().stream().flatMap(row -> row.edges().values().stream());
  }

  /** Whether some scan can run on without bound past the match that it will settle for. */
  boolean canOvershootFar() {
    List<Rows.Row<Edge>> explored = rows.explore();
    Function<Integer, List<Integer>> onward =
        node ->
            explored.get(node).edges().keySet().stream()
                .filter(Edge::overshoots)
                .flatMap(edge -> edge.target().stream())
                .map(rows::numberOf)
                .toList();
    return IntStream.range(0, explored.size())
        .anyMatch(node -> Graphs.reachable(onward.apply(node), onward).contains(node));
  }

  int size() {
    return rows.explore().size();
  }

  void writeTo(TableWriter data, Columns columns) {
    data.addRuns(
        rows.flatten(
            columns,
            0,
            edge -> offsets.computeIfAbsent(edge, key -> addStep(key, columns.width()))));
    data.addList(steps.toArray());
  }

  private int addStep(Edge edge, int width) {
    int[] origins = edge.origins.stream().mapToInt(this::addOrigin).toArray();
    steps.add(edge.origins.stream().mapToInt(origin -> neededMarks(origin).size()).sum());
    int offset = steps.size();
    steps.add(edge.target().map(next -> rows.numberOf(next) * width).orElse(-1)).add(origins);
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
