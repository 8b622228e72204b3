package org.atx.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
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
import org.atx.analysis.run.RunCpa;
import org.atx.analysis.run.RunState;
import org.atx.analysis.transducer.Move;
import org.atx.analysis.value.Facts;
import org.atx.analysis.value.ValueCpa;
import org.atx.core.word.Word;

/**
 * Location, call stack, one run of a transducer, and values. Each run has values of its own, so
 * what one transducer assumes never hides a path from another.
 */
final class Composite<W>
    implements Exploration.Whole<Composite.Point<W>>, Domain<Composite.Point<W>> {
  /**
   * So many states that hold the subject alike stay apart at one place, before a new one is joined
   * with the last.
   */
  private static final int MOST_ALIKE = 12;

  /** The same, however they hold it. */
  private static final int MOST_APART = 48;

  /** A state of each part. */
  record Point<W>(Location location, CallStack stack, RunState<W> run, Facts facts) {
    Move<W> move() {
      return run.move();
    }

    /** Equal for the states that may be joined. */
    Object partition() {
      return new Partition(location, stack, run.partition());
    }
  }

  private record Partition(Location location, CallStack stack, Object run) {}

  private final LocationCpa locations = new LocationCpa();
  private final CallStackCpa stacks = new CallStackCpa();
  private final RunCpa<W> transducer;
  private final Optional<ValueCpa> values;
  private final ValueCpa operators;
  private final Predicate<RunState<W>> wanted;

  /**
   * With values, it looks for concerns. Without, it follows all paths.
   *
   * @param wanted tells the runs that are worth going on with
   */
  Composite(RunCpa<W> transducer, Optional<ValueCpa> values, Predicate<RunState<W>> wanted) {
    this.transducer = transducer;
    this.values = values;
    this.operators = values.orElseGet(() -> new ValueCpa(Merge.JOIN, Set.of()));
    this.wanted = wanted;
  }

  List<Point<W>> initial(FlowGraph graph) {
    CallStack stack = CallStack.empty();
    Facts facts = operators.initial(graph);
    Scope scope = graph.start().edges().get(0).scope();
    return transducer.initial().stream()
        .flatMap(
            run ->
                strengthen(facts, run.move(), scope)
                    .map(own -> new Point<>(graph.start(), stack, run, own))
                    .stream())
        .toList();
  }

  @Override
  public List<Point<W>> transfer(Point<W> from, Edge edge) {
    List<Point<W>> successors = new ArrayList<>(1);
    if (!wanted.test(from.run)) {
      return successors;
    }
    for (RunState<W> run : transducer.transfer(from.run, edge)) {
      for (Facts facts : facts(from.facts, run.move(), edge)) {
        for (Location location : locations.transfer(from.location, edge)) {
          stacks
              .transfer(from.stack, edge)
              .forEach(stack -> successors.add(new Point<>(location, stack, run, facts)));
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
    return isAtSamePlace(first, second)
        && areAlike(first, second)
        && operators.lessOrEqual(first.facts, second.facts)
        && transducer.lessOrEqual(first.run, second.run);
  }

  @Override
  public Optional<Point<W>> join(Point<W> added, Point<W> reached) {
    return areAlike(added, reached) ? widen(added, reached) : Optional.empty();
  }

  private Optional<Point<W>> widen(Point<W> added, Point<W> reached) {
    return transducer
        .join(added.run, reached.run)
        .filter(run -> isAtSamePlace(added, reached))
        .flatMap(
            run ->
                operators
                    .join(added.facts, reached.facts)
                    .map(facts -> new Point<>(added.location, added.stack, run, facts)));
  }

  private boolean areAlike(Point<W> first, Point<W> second) {
    return merge() == Merge.JOIN
        || first.run.aliases().footprint().equals(second.run.aliases().footprint());
  }

  private boolean isAtSamePlace(Point<W> first, Point<W> second) {
    return locations.domain().lessOrEqual(first.location, second.location)
        && stacks.domain().lessOrEqual(first.stack, second.stack);
  }

  @Override
  public Merge merge() {
    return operators.merge();
  }

  @Override
  public Point<W> adjust(Point<W> state, Location location, List<Point<W>> reached) {
    Point<W> live =
        new Point<>(
            state.location,
            state.stack,
            state.run,
            operators.adjust(state.facts, location, List.of()));
    if (reached.size() < MOST_ALIKE) {
      return live;
    }
    List<Point<W>> alike = reached.stream().filter(other -> areAlike(live, other)).toList();
    if ((alike.size() < MOST_ALIKE && reached.size() < MOST_APART) || stop(live, reached)) {
      return live;
    }
    List<Point<W>> peers = alike.isEmpty() ? reached : alike;
    return widen(live, peers.get(peers.size() - 1)).orElse(live);
  }

  @Override
  public List<String> target(Point<W> state) {
    return transducer.target(state.run);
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
    return state.partition();
  }
}
