package org.atx.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.Remark;
import org.atx.core.LimitExceededException;
import org.atx.core.tooling.Reachability;

/** Collects the reasons why an answer may be incomplete. */
final class Doubts {
  private final Set<Remark> remarks;

  /** Starts with what cannot be followed, wherever some path leads, whatever the values are. */
  Doubts(FlowGraph graph) {
    remarks = new LinkedHashSet<>(graph.doubts());
    for (Location location : Reachability.from(List.of(graph.start()), Doubts::successors)) {
      for (Edge edge : location.edges()) {
        if (edge.link() instanceof Link.Unfollowed unfollowed) {
          add(edge.position(), unfollowed.reason());
        }
      }
    }
  }

  private static List<Location> successors(Location from) {
    List<Location> next = new ArrayList<>();
    for (Edge edge : from.edges()) {
      if (!(edge.link() instanceof Link.Back)) {
        next.add(edge.target());
      }
      if (edge.link() instanceof Link.Into call) {
        next.add(call.back().target());
      }
    }
    return next;
  }

  void add(Position position, String reason) {
    remarks.add(new Remark(position, reason));
  }

  /** Does some work for a transducer, and notes it if that reaches a limit. */
  void limiting(String transducer, FlowGraph graph, Runnable work) {
    try {
      work.run();
    } catch (LimitExceededException e) {
      add(graph.start().position(), transducer + " reached a limit: " + e.getMessage());
    }
  }

  /** In the order of their places. */
  List<Remark> sorted() {
    return remarks.stream().sorted(Comparator.comparing(Remark::position)).toList();
  }
}
