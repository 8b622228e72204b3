package org.atx.core.internal.symbolic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.atx.core.Budget;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.Captures;
import org.atx.core.internal.match.Program;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Steps a transducer over an edge of a graph. A transition matches an edge if it matches along at
 * least one path that starts with that edge, finite or not.
 *
 * @param <N> the nodes of the graph
 * @param <W> the output words
 */
public final class PathMatcher<N, W> {
  /** A graph whose edges stand for sets of letters. */
  public interface Paths<N> {
    List<Arc<N>> arcs(N node);

    /** Whether the input may end at this node. */
    boolean mayEnd(N node);
  }

  /**
   * An edge. If the letter has variables, they are numbered from 0, and the condition restricts
   * them.
   */
  public record Arc<N>(Letter letter, Term condition, N target) {}

  /** One way over an edge, with all that it emits. */
  public record Crossing<W>(Optional<Transition<W>> transition, Place<W> target, W output) {}

  /** A way that has been chosen, while the values for its output are looked for. */
  private record Attempt<W>(Place.Way<W> way, Optional<Promise.Winner> winner)
      implements Symbolic<Attempt<W>> {
    @Override
    public Attempt<W> map(UnaryOperator<Term> image) {
      Optional<Place<W>> target = way.target().map(place -> place.map(image));
      return new Attempt<>(
          new Place.Way<>(way.fired(), way.output(), target, way.arrival()),
          winner.map(own -> own.map(image)));
    }

    boolean hasValues() {
      return winner.map(Promise.Winner::hasValues).orElse(true);
    }
  }

  private record Spot<N, S extends Symbolic<S>>(@Nullable N node, Situation<S> situation) {}

  private final Machine<W> machine;
  private final Paths<N> paths;
  private final Universe universe;
  private final Map<Spot<N, Search.Subject>, Boolean> keepable = new HashMap<>();

  public PathMatcher(Transducer<W> transducer, Paths<N> paths, Budget budget) {
    if (transducer.keying().isKeyed()) {
      throw new IllegalArgumentException(
          transducer.name() + " has keys, and a graph cannot be sliced by them");
    }
    this.machine = Machine.of(transducer);
    this.paths = paths;
    this.universe = new Universe(transducer.alphabet(), Keying.NONE, budget);
  }

  /** The ways over an edge, or over the end marker if there is no edge. */
  public Set<Crossing<W>> cross(Place<W> place, Optional<Arc<N>> arc) {
    Set<Spot<N, Attempt<W>>> seen = new HashSet<>();
    Deque<Spot<N, Attempt<W>>> queue =
        new ArrayDeque<>(follow(Situation.of(place), arc, this::attempt));
    Set<Crossing<W>> crossings = new LinkedHashSet<>();
    while (!queue.isEmpty()) {
      Spot<N, Attempt<W>> spot = queue.remove();
      Situation<Attempt<W>> situation = spot.situation;
      if (!seen.add(spot)) {
        continue;
      }
      universe.budget().hold(seen.size());
      if (!situation.subject().hasValues()) {
        queue.addAll(
            successors(
                spot,
                (attempt, turn) ->
                    new Attempt<>(
                        attempt.way, turn.winners().follow(attempt.winner.orElseThrow()))));
      } else if (canKeep(
          new Spot<>(spot.node, situation.<Search.Subject>with(Search.Suspect.ONLY)))) {
        crossings.add(crossing(situation.subject(), situation.facts()));
      }
    }
    return crossings;
  }

  private @Nullable Attempt<W> attempt(Place<W> place, Turn turn) {
    List<Place.Way<W>> ways =
        place.ways(machine, turn).stream().filter(way -> way.target().isPresent()).toList();
    if (ways.isEmpty()) {
      return null;
    }
    Place.Way<W> way = ways.get(turn.cases().choose(ways.size()));
    Optional<Machine.Move<W>> move = way.fired().filter(fired -> !fired.parameters().isEmpty());
    return new Attempt<>(way, move.flatMap(fired -> turn.winners().capture(fired, false)));
  }

  private Crossing<W> crossing(Attempt<W> attempt, Facts facts) {
    OutputDomain<W> outputs = machine.transducer().outputs();
    Optional<Transition<W>> transition = attempt.way.fired().map(Machine.Move::transition);
    W output = attempt.way.output();
    if (attempt.winner.isPresent()) {
      Captures captures = attempt.winner.get().captures().map(facts::pinned);
      output = facts.cover(outputs, outputs.bind(output, new Bindings(captures.done())));
    }
    Place<W> target = Situation.of(attempt.way.target().orElseThrow().map(facts::pinned)).subject();
    return new Crossing<>(transition, target, outputs.concat(output, attempt.way.arrival()));
  }

  /** Whether some path keeps the promises: depth first, since a cycle can keep them too. */
  private boolean canKeep(Spot<N, Search.Subject> from) {
    Map<Spot<N, Search.Subject>, Iterator<Spot<N, Search.Subject>>> path = new HashMap<>();
    Deque<Spot<N, Search.Subject>> stack = new ArrayDeque<>();
    Set<Spot<N, Search.Subject>> seen = new HashSet<>();
    for (Spot<N, Search.Subject> spot = from; spot != null; spot = nextOnPath(stack, path)) {
      Set<Promise> promises = spot.situation.promises();
      if (promises.isEmpty()
          || keepable.getOrDefault(spot, false)
          || (path.containsKey(spot) && promises.stream().allMatch(Promise::holdsInTheLimit))) {
        stack.forEach(onPath -> keepable.put(onPath, true));
        return true;
      }
      if (!keepable.containsKey(spot) && seen.add(spot)) {
        universe.budget().hold(seen.size());
        stack.push(spot);
        path.put(spot, successors(spot, Search.Subject::next).iterator());
      }
    }
    seen.forEach(spot -> keepable.put(spot, false));
    return false;
  }

  private static <T> @Nullable T nextOnPath(Deque<T> stack, Map<T, Iterator<T>> path) {
    while (!stack.isEmpty()) {
      Iterator<T> successors = Objects.requireNonNull(path.get(stack.element()));
      if (successors.hasNext()) {
        return successors.next();
      }
      path.remove(stack.pop());
    }
    return null;
  }

  private <S extends Symbolic<S>> List<Spot<N, S>> successors(
      Spot<N, S> spot, BiFunction<S, Turn, @Nullable S> step) {
    List<Spot<N, S>> successors = new ArrayList<>();
    if (spot.node != null) {
      paths
          .arcs(spot.node)
          .forEach(arc -> successors.addAll(follow(spot.situation, Optional.of(arc), step)));
      if (paths.mayEnd(spot.node)) {
        successors.addAll(follow(spot.situation, Optional.empty(), step));
      }
    }
    return successors;
  }

  private <S extends Symbolic<S>, T extends Symbolic<T>> List<Spot<N, T>> follow(
      Situation<S> from, Optional<Arc<N>> arc, BiFunction<S, Turn, @Nullable T> step) {
    UnaryOperator<Term> shift =
        term ->
            Terms.replace(
                term,
                leaf ->
                    leaf instanceof Term.Variable own
                        ? new Term.Variable(own.id() + from.variables(), own.type())
                        : leaf);
    Letter letter = arc.map(edge -> edge.letter.map(shift)).orElse(Program.END);
    Term condition = arc.map(edge -> shift.apply(edge.condition)).orElse(Value.TRUE);
    N target = arc.map(Arc::target).orElse(null);
    return universe
        .<S, T>step(
            from,
            letter,
            (subject, turn) -> turn.cases().holds(condition) ? step.apply(subject, turn) : null)
        .stream()
        .map(successor -> new Spot<>(target, successor.situation()))
        .toList();
  }
}
