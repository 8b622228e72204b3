package org.atx.analysis.cpa;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Location;
import org.jspecify.annotations.Nullable;

/**
 * The CPA algorithm: it computes all states that can be reached.
 *
 * @param <E> the abstract states
 */
public final class Exploration<E> {
  /** An analysis that tracks the location and the call stack among its parts. */
  public interface Whole<E> extends Cpa<E> {
    Location location(E state);

    CallStack stack(E state);

    /** Equal for any two states that might merge with, or cover, each other. */
    Object partition(E state);
  }

  /** A state, with one way to it. */
  public static final class Trace<E> {
    private final E state;
    private final @Nullable Trace<E> before;
    private final @Nullable Edge edge;
    private boolean replaced;

    private Trace(E state, @Nullable Trace<E> before, @Nullable Edge edge) {
      this.state = state;
      this.before = before;
      this.edge = edge;
    }

    public E state() {
      return state;
    }

    /** Empty at the start. */
    public Optional<Trace<E>> before() {
      return Optional.ofNullable(before);
    }

    /** The last edge; empty at the start. */
    public Optional<Edge> edge() {
      return Optional.ofNullable(edge);
    }
  }

  /**
   * Callees come before callers, and then along the text: paths meet before any of them goes on.
   */
  private record Waiting<E>(Trace<E> trace, int depth, int order, int number)
      implements Comparable<Waiting<E>> {
    @Override
    public int compareTo(Waiting<E> other) {
      if (depth != other.depth) {
        return Integer.compare(other.depth, depth);
      }
      return order != other.order
          ? Integer.compare(order, other.order)
          : Integer.compare(number, other.number);
    }
  }

  private final Whole<E> cpa;
  private final Consumer<Trace<E>> observer;
  private final Map<Object, List<Trace<E>>> reached = new HashMap<>();
  private final Queue<Waiting<E>> waiting = new PriorityQueue<>();
  private int size;

  /** The observer sees each successor, whether or not it is covered. */
  public Exploration(Whole<E> cpa, Consumer<Trace<E>> observer) {
    this.cpa = cpa;
    this.observer = observer;
  }

  /**
   * Explores, and gives the location at which it had to stop if there are more states than the
   * limit.
   */
  public Optional<Location> run(List<E> initial, int limit) {
    initial.forEach(state -> add(new Trace<>(state, null, null)));
    while (!waiting.isEmpty()) {
      Trace<E> from = waiting.remove().trace;
      if (from.replaced) {
        continue;
      }
      for (Edge edge : cpa.stack(from.state).edgesAt(cpa.location(from.state))) {
        if (size > limit) {
          return Optional.of(edge.source());
        }
        cpa.transfer(from.state, edge).forEach(state -> add(new Trace<>(state, from, edge)));
      }
    }
    return Optional.empty();
  }

  /** How many states it has made. */
  public int size() {
    return size;
  }

  private void add(Trace<E> found) {
    observer.accept(found);
    List<Trace<E>> peers =
        reached.computeIfAbsent(cpa.partition(found.state), key -> new ArrayList<>(1));
    E state = cpa.adjust(found.state, cpa.location(found.state), states(peers));
    for (int i = 0; i < peers.size(); i++) {
      Trace<E> peer = peers.get(i);
      E merged = cpa.merge().apply(cpa.domain(), state, peer.state);
      if (!merged.equals(peer.state)) {
        peer.replaced = true;
        peers.set(i, schedule(merged, found));
      }
    }
    if (!cpa.stop(state, states(peers))) {
      peers.add(schedule(state, found));
    }
  }

  private List<E> states(List<Trace<E>> traces) {
    List<E> states = new ArrayList<>(traces.size());
    for (Trace<E> trace : traces) {
      states.add(trace.state);
    }
    return states;
  }

  private Trace<E> schedule(E state, Trace<E> way) {
    Trace<E> trace = new Trace<>(state, way.before, way.edge);
    waiting.add(
        new Waiting<>(trace, cpa.stack(state).depth(), cpa.location(state).order(), size++));
    return trace;
  }
}
