package org.atx.analysis;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.atx.analysis.Composite.Point;
import org.atx.analysis.alias.Subject;
import org.atx.analysis.cpa.Exploration.Trace;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.Remark;
import org.atx.analysis.predicate.StateGraph;
import org.atx.analysis.predicate.StateGraph.Goal;
import org.atx.analysis.run.RunCpa;
import org.atx.analysis.transducer.Move;
import org.atx.analysis.transducer.Slice;
import org.atx.core.domain.OutputDomain;

/** Watches the exploration of one transducer's runs, and collects what it finds. */
final class ConcernSearch<W> implements Consumer<Trace<Point<W>>> {

  private final RunCpa<W> runs;
  private final boolean keepsGraph;
  private final Map<Goal, Result.Alarm> alarms = new LinkedHashMap<>();
  private final Set<Subject> suspects = new HashSet<>();
  private boolean changesSubject;
  private final Set<Result.Hop> hops = new LinkedHashSet<>();
  private final Map<Slice<W>, Remark> stuck = new LinkedHashMap<>();

  private final Optional<StateRecorder<W>> recorder;

  ConcernSearch(RunCpa<W> runs, boolean keepsGraph, Optional<StateRecorder<W>> recorder) {
    this.recorder = recorder;
    this.runs = runs;
    this.keepsGraph = keepsGraph;
  }

  Map<Goal, Result.Alarm> alarms() {
    return alarms;
  }

  /** What has been explored, if that was recorded. */
  Optional<StateGraph> graph() {
    return recorder.map(StateRecorder::graph);
  }

  /** Whether a subject may be on a path to an alarm. */
  boolean suspects(Subject subject) {
    // A subject that is chosen on the way may have other blocks where paths are apart.
    return changesSubject
        || subject.equals(Subject.OPEN)
        || (subject.born()
            ? suspects.contains(subject)
            : suspects.stream().anyMatch(other -> !other.born()));
  }

  Set<Result.Hop> hops() {
    return hops;
  }

  /**
   * For each key, the first place at which a run that could still reach a concern has no
   * transition.
   */
  Collection<Remark> stuck() {
    return stuck.values();
  }

  @Override
  public void accept(Trace<Point<W>> trace) {
    Point<W> point = trace.state();
    Slice<W> slice = point.run().slice();
    Optional<StateGraph.Arc> arc = recorder.map(own -> own.add(trace));
    for (String concern : runs.target(point.run())) {
      Position position = trace.edge().map(Edge::position).orElseGet(point.location()::position);

      suspects.add(point.run().aliases().subject());
      Goal goal = new Goal(concern, position, key(trace));
      arc.ifPresent(own -> own.raises(goal));
      alarms.computeIfAbsent(
          goal,
          site ->
              new Result.Alarm(
                  concern,
                  runs.transducer().name(),
                  site.key(),
                  position,
                  path(way(trace).toList()),
                  Optional.empty()));
    }
    changesSubject |=
        trace
            .before()
            .map(before -> before.state().run().aliases().subject())
            .filter(
                subject ->
                    !subject.equals(Subject.OPEN)
                        && !subject.equals(point.run().aliases().subject()))
            .isPresent();
    if (keepsGraph) {
      trace
          .before()
          .ifPresent(
              before ->
                  hops.add(
                      new Result.Hop(
                          spot(before.state()), trace.edge().orElseThrow(), spot(point))));
    }
    if (!stuck.containsKey(slice) && slice.isHopeful(point.move().target())) {
      for (Edge edge : point.stack().edgesAt(point.location())) {
        if (runs.isStuck(point.run(), edge)) {
          stuck.put(
              slice,
              new Remark(
                  edge.position(),
                  "%s has no transition for %s%s, so that run sees no more"
                      .formatted(
                          run(slice),
                          edge,
                          slice
                              .name(point.move().target())
                              .map(name -> " in state " + name)
                              .orElse(""))));
        }
      }
    }
  }

  /** The steps to a state, latest first. */
  private Stream<Trace<Point<W>>> way(Trace<Point<W>> trace) {
    return Stream.iterate(
            Optional.of(trace), Optional::isPresent, step -> step.flatMap(Trace::before))
        .map(Optional::orElseThrow);
  }

  /** The latest name of the subject that the program's text has too. */
  private Optional<String> key(Trace<Point<W>> trace) {
    Optional<String> last = trace.state().run().slice().key();
    return last.isEmpty()
        ? last
        : way(trace)
            .filter(step -> step.state().move().target() != Slice.UNSTARTED)
            .flatMap(step -> step.state().run().slice().key().stream())
            .filter(key -> !key.startsWith("__atx_"))
            .findFirst()
            .or(() -> last);
  }

  private String run(Slice<W> slice) {
    return runs.transducer().name() + slice.forKey();
  }

  private Result.Spot spot(Point<W> point) {
    Slice<W> slice = point.run().slice();
    int control = point.move().target();
    return new Result.Spot(
        point.location(),
        control == Slice.UNSTARTED ? runs.transducer().name() : run(slice),
        slice.name(control),
        slice.concerns(control));
  }

  private List<Result.PathStep> path(List<Trace<Point<W>>> way) {
    OutputDomain<W> outputs = runs.transducer().outputs();
    Deque<Result.PathStep> path = new ArrayDeque<>();
    for (Trace<Point<W>> trace : way) {
      Move<W> move = trace.state().move();
      trace
          .edge()
          .filter(edge -> !edge.isSilent())
          .ifPresent(
              edge ->
                  path.push(
                      new Result.PathStep(
                          edge,
                          trace.state().run().slice().name(move.target()),
                          Optional.of(move.output())
                              .filter(output -> !output.equals(outputs.empty()))
                              .map(outputs::print))));
    }
    return List.copyOf(path);
  }
}
