package org.atx.core.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.paths.OutputPaths;
import org.atx.core.internal.symbolic.PathMatcher;
import org.atx.core.internal.symbolic.RunLocation;
import org.atx.core.internal.util.Graphs;
import org.atx.core.term.Value;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;

/**
 * A run along all paths of a graph at once. At each node, the transducer states of the paths that
 * lead there are joined, so a cycle gives a star.
 *
 * <p>A transition matches an edge if it matches along at least one path that starts with that edge.
 * The run need not go on along that path.
 *
 * @param <N> the nodes
 * @param <W> the output words
 */
public final class GraphRun<N, W> {
  /** A place at a node; without a node, after the end. */
  private record Point<N, W>(Optional<N> node, RunLocation<W> place) {}

  private final OutputDomain<W> outputs;
  private final Budget budget;
  private final Map<Point<N, W>, List<Step<N, W>>> steps = new LinkedHashMap<>();
  private final Map<Point<N, W>, W> starts = new LinkedHashMap<>();

  private record Step<N, W>(W output, Point<N, W> target) {}

  private GraphRun(
      Transducer<W> transducer,
      N root,
      PathMatcher.Paths<N> paths,
      Predicate<N> consumes,
      Budget budget) {
    this.outputs = transducer.outputs();
    this.budget = budget;
    PathMatcher<N, W> matcher = new PathMatcher<>(transducer, paths, budget);
    Closure.regular(transducer)
        .initial()
        .forEach(
            (state, output) ->
                starts.put(new Point<>(Optional.of(root), new RunLocation.At<>(state)), output));
    Graphs.reachable(
        starts.keySet(),
        (Point<N, W> point) -> {
          List<Optional<PathMatcher.Arc<N>>> arcs = new ArrayList<>();
          point
              .node
              .filter(consumes)
              .ifPresent(
                  node -> {
                    paths.arcs(node).stream()
                        .filter(arc -> consumes.test(arc.target()))
                        .forEach(arc -> arcs.add(Optional.of(arc)));
                    if (paths.mayEnd(node)) {
                      arcs.add(Optional.empty());
                    }
                  });
          List<Step<N, W>> own = new ArrayList<>();
          for (Optional<PathMatcher.Arc<N>> arc : arcs) {
            matcher
                .cross(point.place, arc)
                .forEach(
                    crossing ->
                        own.add(
                            new Step<>(
                                crossing.output(),
                                new Point<>(arc.map(PathMatcher.Arc::target), crossing.target()))));
          }
          steps.put(point, own);
          budget.hold(steps.size());
          return own.stream().map(Step::target).toList();
        });
  }

  /**
   * Runs on a finite graph.
   *
   * @throws LimitExceededException if the budget is used up, as it is when an output copies a match
   *     that can go round a cycle
   */
  public static <N, W> GraphRun<N, W> of(
      Transducer<W> transducer, RootedGraph<N> graph, Budget budget) {
    PathMatcher.Paths<N> paths =
        new PathMatcher.Paths<>() {
          @Override
          public List<PathMatcher.Arc<N>> arcs(N node) {
            return graph.edges(node).stream()
                .map(
                    edge ->
                        new PathMatcher.Arc<>(
                            Run.checked(edge.letter(), transducer), Value.TRUE, edge.target()))
                .toList();
          }

          @Override
          public boolean mayEnd(N node) {
            return graph.edges(node).isEmpty();
          }
        };
    return new GraphRun<>(transducer, graph.root(), paths, node -> true, budget);
  }

  /**
   * Runs on an abstract word: the transducer state after any of its words, when a word of {@code
   * lookahead} follows and then the end. Neither the lookahead nor the end is consumed. The result
   * includes that of each concrete run, and is exact for single words.
   */
  public static <W> List<ActiveState<W>> onAbstractWord(
      Transducer<W> transducer, Word input, Word lookahead, Budget budget) {
    AbstractInput paths = new AbstractInput(input, lookahead, transducer.alphabet(), budget);
    return new GraphRun<>(transducer, paths.root(), paths, paths::isConsumed, budget)
        .states(node -> node.filter(paths::endsInput).isPresent());
  }

  /** The transducer state at a node; it is empty if no run gets there. */
  public List<ActiveState<W>> at(N node) {
    return states(Optional.of(node)::equals);
  }

  /** The transducer state after the end, joined over all nodes without edges. */
  public List<ActiveState<W>> atEnd() {
    return states(Optional::isEmpty);
  }

  /** For each concern that is reached, the nodes at which it is active. The end is not a node. */
  public Map<String, Set<N>> concerns() {
    Map<String, Set<N>> concerns = new TreeMap<>();
    for (Point<N, W> point : steps.keySet()) {
      for (String concern :
          point.place.isAccepting() ? point.place.state().concerns() : List.<String>of()) {
        point.node.ifPresent(concerns.computeIfAbsent(concern, key -> new LinkedHashSet<>())::add);
      }
    }
    return concerns;
  }

  private List<ActiveState<W>> states(Predicate<Optional<N>> wanted) {
    OutputPaths<Point<N, W>, W> paths = new OutputPaths<>(outputs);
    starts.forEach(paths::start);
    Map<Object, Point<N, W>> representatives = new HashMap<>();
    steps.forEach(
        (point, own) -> {
          own.forEach(step -> paths.edge(point, step.output, step.target));
          if (wanted.test(point.node)) {
            paths.finish(
                point,
                outputs.empty(),
                representatives.computeIfAbsent(point.place.view(), view -> point));
          }
        });
    List<ActiveState<W>> states = new ArrayList<>();
    paths
        .sums(budget.renewed())
        .forEach(
            (point, output) -> {
              Optional<Transition<W>> taking =
                  point.place instanceof RunLocation.Within<W> within
                      ? Optional.of(within.move().transition())
                      : Optional.empty();
              states.add(new ActiveState<>(point.place.state(), taking, outputs.simplify(output)));
            });
    states.sort(Comparator.comparingInt(state -> state.state().index()));
    return states;
  }
}
