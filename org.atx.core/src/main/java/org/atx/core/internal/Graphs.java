package org.atx.core.internal;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;

/** Walks over graphs that are given by a function. */
public final class Graphs {
  private Graphs() {}

  /** The roots and all that they reach, breadth first. */
  public static <N> Set<N> reachable(
      Collection<? extends N> roots, Function<N, ? extends Collection<? extends N>> successors) {
    Set<N> reached = new LinkedHashSet<>(roots);
    Deque<N> queue = new ArrayDeque<>(reached);
    while (!queue.isEmpty()) {
      for (N successor : successors.apply(queue.remove())) {
        if (reached.add(successor)) {
          queue.add(successor);
        }
      }
    }
    return reached;
  }
}
