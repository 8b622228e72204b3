package org.atx.core.tooling;

import java.util.List;
import java.util.Optional;
import org.atx.core.Budget;
import org.atx.core.internal.symbolic.PathMatcher;
import org.atx.core.internal.symbolic.RunLocation;
import org.atx.core.internal.util.Numbering;
import org.atx.core.term.Letter;
import org.atx.core.term.Value;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;

/**
 * Steps a transducer without keys over single edges of a graph, whose paths are the lookahead. A
 * run is in a <i>control</i>: a state, or the middle of a {@code take}. Controls are numbered from
 * 0 as they are met.
 *
 * @param <N> the nodes of the graph
 * @param <W> the output words
 */
public final class GraphStepper<N, W> {
  /** A graph with a concrete letter on each edge. */
  public interface Paths<N> {
    List<Arc<N>> arcs(N node);

    /** Whether the input may end at this node. */
    boolean mayEnd(N node);
  }

  /** An edge that leaves some node. */
  public record Arc<N>(Letter letter, N target) {
    private PathMatcher.Arc<N> unconditional() {
      return new PathMatcher.Arc<>(letter, Value.TRUE, target);
    }
  }

  /** One way over an edge: the control that it leads to, and all that it emits. */
  public record Crossing<W>(int target, W output) {}

  private final PathMatcher<N, W> matcher;
  private final Numbering<RunLocation<W>> controls = new Numbering<>();

  public GraphStepper(Transducer<W> transducer, Paths<N> paths, Budget budget) {
    PathMatcher.Paths<N> graph =
        new PathMatcher.Paths<>() {
          @Override
          public List<PathMatcher.Arc<N>> arcs(N node) {
            return paths.arcs(node).stream().map(Arc::unconditional).toList();
          }

          @Override
          public boolean mayEnd(N node) {
            return paths.mayEnd(node);
          }
        };
    this.matcher = new PathMatcher<>(transducer, graph, budget);
  }

  /** How many controls have been met. */
  public int size() {
    return controls.size();
  }

  public int control(State state) {
    return controls.of(new RunLocation.At<>(state));
  }

  /** The state of a control; for a {@code take}, the one that it left. */
  public State state(int control) {
    return controls.get(control).state();
  }

  /** The concerns that are active in a control. */
  public List<String> concerns(int control) {
    return controls.get(control).isAccepting() ? state(control).concerns() : List.of();
  }

  /** The ways over an edge, or over the end marker if there is no edge. */
  public List<Crossing<W>> cross(int control, Optional<Arc<N>> arc) {
    return matcher.cross(controls.get(control), arc.map(Arc::unconditional)).stream()
        .map(crossing -> new Crossing<>(controls.of(crossing.target()), crossing.output()))
        .toList();
  }
}
