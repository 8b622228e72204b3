package org.atx.analysis.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of a graph. Locations are compared by identity. */
public final class Location {
  final List<Edge> edges = new ArrayList<>();
  int order;
  @Nullable Location sameAs;
  private final Routine routine;

  Location(Routine routine) {
    this.routine = routine;
  }

  /** The edges that leave it. */
  public List<Edge> edges() {
    return Collections.unmodifiableList(edges);
  }

  /** A number that grows along the source text. */
  public int order() {
    return order;
  }

  public Routine routine() {
    return routine;
  }

  /** Where its first edge stands. It must have one. */
  public Position position() {
    return edges.get(0).position();
  }
}
