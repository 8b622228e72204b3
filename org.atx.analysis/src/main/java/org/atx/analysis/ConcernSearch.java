package org.atx.analysis;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.atx.analysis.Composite.Point;
import org.atx.analysis.cpa.Exploration.Trace;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.Remark;
import org.atx.analysis.transducer.Move;
import org.atx.analysis.transducer.Slice;
import org.atx.analysis.value.ValueCpa;
import org.atx.core.domain.OutputDomain;

/** Watches the exploration of one run, and collects what it finds. */
final class ConcernSearch<W> implements Consumer<Trace<Point<W>>> {
  private record Site(String concern, Position position) {}

  private final Slice<W> slice;
  private final Composite<W> cpa;
  private final boolean keepsGraph;
  private final Map<Site, Result.Alarm> alarms = new LinkedHashMap<>();
  private final Set<Result.Hop> hops = new LinkedHashSet<>();
  private Optional<Remark> stuck = Optional.empty();

  ConcernSearch(Slice<W> slice, ValueCpa values, boolean keepsGraph) {
    this.slice = slice;
    this.cpa = new Composite<>(slice, Optional.of(values));
    this.keepsGraph = keepsGraph;
  }

  /** The analysis to explore. */
  Composite<W> cpa() {
    return cpa;
  }

  Collection<Result.Alarm> alarms() {
    return alarms.values();
  }

  Set<Result.Hop> hops() {
    return hops;
  }

  /** The first place at which a run that could still reach a concern has no transition. */
  Optional<Remark> stuck() {
    return stuck;
  }

  @Override
  public void accept(Trace<Point<W>> trace) {
    Point<W> point = trace.state();
    for (String concern : cpa.target(point)) {
      Position position = trace.edge().map(Edge::position).orElseGet(point.location()::position);
      alarms.computeIfAbsent(
          new Site(concern, position),
          site ->
              new Result.Alarm(
                  concern, slice.transducer().name(), slice.key(), position, path(trace)));
    }
    if (keepsGraph) {
      trace
          .before()
          .ifPresent(
              before ->
                  hops.add(
                      new Result.Hop(
                          spot(before.state()), trace.edge().orElseThrow(), spot(point))));
    }
    int control = point.move().target();
    if (stuck.isEmpty() && slice.isHopeful(control)) {
      for (Edge edge : point.stack().edgesAt(point.location())) {
        if (slice.moves(control, edge).isEmpty()) {
          stuck =
              Optional.of(
                  new Remark(
                      edge.position(),
                      "%s has no transition for %s%s, so that run sees no more"
                          .formatted(
                              run(),
                              edge,
                              slice.name(control).map(name -> " in state " + name).orElse(""))));
        }
      }
    }
  }

  private String run() {
    return slice.transducer().name() + slice.forKey();
  }

  private Result.Spot spot(Point<W> point) {
    return new Result.Spot(
        point.location(),
        run(),
        slice.name(point.move().target()),
        slice.concerns(point.move().target()));
  }

  private List<Result.PathStep> path(Trace<Point<W>> last) {
    OutputDomain<W> outputs = slice.transducer().outputs();
    Deque<Result.PathStep> path = new ArrayDeque<>();
    for (Trace<Point<W>> trace = last; trace.before().isPresent(); trace = trace.before().get()) {
      Move<W> move = trace.state().move();
      path.push(
          new Result.PathStep(
              trace.edge().orElseThrow(),
              slice.name(move.target()),
              Optional.of(move.output())
                  .filter(output -> !output.equals(outputs.empty()))
                  .map(outputs::print)));
    }
    return List.copyOf(path);
  }
}
