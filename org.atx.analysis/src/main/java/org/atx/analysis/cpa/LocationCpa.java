package org.atx.analysis.cpa;

import java.util.List;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Location;

/** Tracks the location. */
public final class LocationCpa implements Cpa<Location> {
  private static final Domain<Location> DOMAIN = Domain.flat(location -> location);

  @Override
  public Domain<Location> domain() {
    return DOMAIN;
  }

  @Override
  public List<Location> transfer(Location state, Edge edge) {
    return edge.source().equals(state) ? List.of(edge.target()) : List.of();
  }
}
