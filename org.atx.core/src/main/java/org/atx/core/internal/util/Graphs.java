package org.atx.core.internal.util;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

  /** For each node, the sources of the edges that enter it, in the order of the edges. */
  public static <E, N> Function<N, List<N>> predecessors(
      Stream<E> edges, Function<E, N> source, Function<E, N> target) {
    Map<N, List<N>> sources =
        edges.collect(
            Collectors.groupingBy(target, Collectors.mapping(source, Collectors.toList())));
    return node -> sources.getOrDefault(node, List.of());
  }
}
