package org.atx.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.atx.analysis.cpa.CallStack;
import org.atx.analysis.cpa.CallStackCpa;
import org.atx.analysis.cpa.Domain;
import org.atx.analysis.cpa.Exploration;
import org.atx.analysis.cpa.LocationCpa;
import org.atx.analysis.cpa.Merge;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Scope;
import org.atx.analysis.transducer.Move;
import org.atx.analysis.transducer.Slice;
import org.atx.analysis.transducer.TransducerCpa;
import org.atx.analysis.value.Facts;
import org.atx.analysis.value.ValueCpa;
import org.atx.core.word.Word;

/**
 * Location, call stack, one run of a transducer, and values. Each run has values of its own, so
 * what one transducer assumes never hides a path from another.
 */
final class Composite<W>
    implements Exploration.Whole<Composite.Point<W>>, Domain<Composite.Point<W>> {
  /** A state of each part. */
  record Point<W>(Location location, CallStack stack, Move<W> move, Facts facts) {
    Point<W> with(Facts other) {
      return other == facts ? this : new Point<>(location, stack, move, other);
    }
  }

  private record Partition(Location location, CallStack stack, int control) {}

  private final LocationCpa locations = new LocationCpa();
  private final CallStackCpa stacks = new CallStackCpa();
  private final TransducerCpa<W> transducer;
  private final Optional<ValueCpa> values;
  private final ValueCpa operators;

  /**
   * With values, it looks for concerns, and drops a run that can reach no more. Without, it follows
   * all paths.
   */
  Composite(Slice<W> slice, Optional<ValueCpa> values) {
    this.transducer = new TransducerCpa<>(slice);
    this.values = values;
    this.operators = values.orElseGet(() -> new ValueCpa(Merge.JOIN, Set.of()));
  }

  String transducerName() {
    return transducer.slice().transducer().name();
  }

  List<Point<W>> initial(FlowGraph graph) {
    CallStack stack = CallStack.empty();
    Facts facts = operators.initial(graph);
    Scope scope = graph.start().edges().get(0).scope();
    return transducer.initial().stream()
        .flatMap(
            move ->
                strengthen(facts, move, scope)
                    .map(own -> new Point<>(graph.start(), stack, move, own))
                    .stream())
        .toList();
  }

  @Override
  public List<Point<W>> transfer(Point<W> from, Edge edge) {
    List<Point<W>> successors = new ArrayList<>(1);
    if (values.isPresent() && !transducer.slice().isHopeful(from.move.target())) {
      return successors;
    }
    for (Move<W> move : transducer.transfer(from.move, edge)) {
      for (Facts facts : facts(from.facts, move, edge)) {
        for (Location location : locations.transfer(from.location, edge)) {
          stacks
              .transfer(from.stack, edge)
              .forEach(stack -> successors.add(new Point<>(location, stack, move, facts)));
        }
      }
    }
    return successors;
  }

  private List<Facts> facts(Facts before, Move<W> move, Edge edge) {
    if (values.isEmpty()) {
      return List.of(before);
    } else if (edge.link() instanceof Link.Into) {
      // What is emitted on the way into a function speaks of the caller's variables.
      return strengthen(before, move, edge.scope())
          .map(own -> operators.transfer(own, edge))
          .orElse(List.of());
    }
    List<Facts> after = new ArrayList<>(1);
    operators
        .transfer(before, edge)
        .forEach(own -> strengthen(own, move, edge.scope()).ifPresent(after::add));
    return after;
  }

  private Optional<Facts> strengthen(Facts facts, Move<W> move, Scope scope) {
    return values.isPresent() && move.output() instanceof Word yarn
        ? operators.strengthen(facts, yarn, scope)
        : Optional.of(facts);
  }

  @Override
  public Domain<Point<W>> domain() {
    return this;
  }

  @Override
  public boolean lessOrEqual(Point<W> first, Point<W> second) {
    return isAtSamePlace(first, second) && operators.lessOrEqual(first.facts, second.facts);
  }

  @Override
  public Optional<Point<W>> join(Point<W> added, Point<W> reached) {
    return isAtSamePlace(added, reached)
        ? operators.join(added.facts, reached.facts).map(added::with)
        : Optional.empty();
  }

  private boolean isAtSamePlace(Point<W> first, Point<W> second) {
    return locations.domain().lessOrEqual(first.location, second.location)
        && stacks.domain().lessOrEqual(first.stack, second.stack)
        && transducer.domain().lessOrEqual(first.move, second.move);
  }

  @Override
  public Merge merge() {
    return operators.merge();
  }

  @Override
  public Point<W> adjust(Point<W> state, Location location, List<Point<W>> reached) {
    List<Facts> known = new ArrayList<>(reached.size());
    reached.forEach(point -> known.add(point.facts));
    return state.with(operators.adjust(state.facts, location, known));
  }

  @Override
  public List<String> target(Point<W> state) {
    return transducer.target(state.move);
  }

  @Override
  public Location location(Point<W> state) {
    return state.location;
  }

  @Override
  public CallStack stack(Point<W> state) {
    return state.stack;
  }

  @Override
  public Object partition(Point<W> state) {
    return new Partition(state.location, state.stack, state.move.target());
  }
}
