package org.atx.core.run;

import java.util.List;
import org.atx.core.term.Letter;

/**
 * A directed graph with a letter on each edge. An input is a path from the root, and it ends at a
 * node without edges.
 *
 * @param <N> the nodes, which are compared with {@code equals}
 */
public interface RootedGraph<N> {
  /** An edge to another node. */
  record Edge<N>(Letter letter, N target) {}

  /** Where all paths start. */
  N root();

  /** The edges that leave a node. */
  List<Edge<N>> edges(N node);
}
