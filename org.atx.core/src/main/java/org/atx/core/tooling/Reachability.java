package org.atx.core.tooling;

import java.util.Collection;
import java.util.Set;
import java.util.function.Function;
import org.atx.core.internal.util.Graphs;

/** Reachability in a graph that is given by a function. */
public final class Reachability {
  private Reachability() {}

  /** The roots and all that they reach, breadth first. */
  public static <N> Set<N> from(
      Collection<? extends N> roots, Function<N, ? extends Collection<? extends N>> successors) {
    return Graphs.reachable(roots, successors);
  }
}
