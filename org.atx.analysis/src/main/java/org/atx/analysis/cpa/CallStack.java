package org.atx.analysis.cpa;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Location;
import org.jspecify.annotations.Nullable;

/** The calls that have not returned. Stacks with one root are shared, and compared by identity. */
public final class CallStack {
  private final @Nullable CallStack below;
  private final @Nullable Edge back;
  private final int depth;
  private final Map<Edge, CallStack> above = new HashMap<>(2);

  private CallStack(@Nullable CallStack below, @Nullable Edge back, int depth) {
    this.below = below;
    this.back = back;
    this.depth = depth;
  }

  public static CallStack empty() {
    return new CallStack(null, null, 0);
  }

  public int depth() {
    return depth;
  }

  /** The edges worth trying at a location. A function may have thousands of callers. */
  public List<Edge> edgesAt(Location location) {
    return back != null && back.source().equals(location) && !isInRecursion()
        ? List.of(back)
        : location.edges();
  }

  boolean isInRecursion() {
    return back != null && back.isRecursive();
  }

  CallStack push(Edge way) {
    return above.computeIfAbsent(way, key -> new CallStack(this, key, depth + 1));
  }

  Optional<CallStack> pop(Edge way) {
    return way.equals(back) ? Optional.ofNullable(below) : Optional.empty();
  }
}
