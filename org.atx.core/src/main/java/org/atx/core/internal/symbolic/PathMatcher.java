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
import org.atx.core.LimitExceededException;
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
 * least one path that starts with that edge, finite or not. So {@code on "ab"} fires on an edge "a"
 * if an edge "b" can follow. This is a search in the product of the graph and the obligations, and
 * as large as that at worst.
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
  public record Crossing<W>(Optional<Transition<W>> transition, RunLocation<W> target, W output) {}

  /** A way that has been chosen, while the values for its output are looked for. */
  private record Attempt<W>(RunLocation.Way<W> way, Optional<Obligation.LongestMatch> longestMatch)
      implements Symbolic<Attempt<W>> {
    @Override
    public Attempt<W> map(UnaryOperator<Term> image) {
      Optional<RunLocation<W>> target = way.target().map(location -> location.map(image));
      return new Attempt<>(
          new RunLocation.Way<>(way.fired(), way.output(), target, way.arrival()),
          longestMatch.map(own -> own.map(image)));
    }

    boolean hasValues() {
      return longestMatch.map(Obligation.LongestMatch::hasValues).orElse(true);
    }
  }

  private record Spot<N, S extends Symbolic<S>>(@Nullable N node, SearchState<S> searchState) {}

  private final Machine<W> machine;
  private final Paths<N> paths;
  private final SearchContext context;
  private final Map<Spot<N, InputSearch.Subject>, Boolean> keepable = new HashMap<>();

  public PathMatcher(Transducer<W> transducer, Paths<N> paths, Budget budget) {
    transducer
        .extension()
        .ifPresent(
            what -> {
              throw new LimitExceededException(
                  transducer
                      + " has "
                      + what
                      + ", which runs along a program or a graph cannot follow");
            });
    if (transducer.keying().isKeyed()) {
      throw new IllegalArgumentException(
          transducer.name() + " has keys, and a graph cannot be sliced by them");
    }
    this.machine = Machine.of(transducer);
    if (!machine.contexts().isEmpty()) {
      throw new IllegalArgumentException(
          transducer.name() + " looks behind, which a run on a graph cannot");
    }
    this.paths = paths;
    this.context = new SearchContext(transducer.alphabet(), Keying.NONE, budget);
  }

  /** The ways over an edge, or over the end marker if there is no edge. */
  public Set<Crossing<W>> cross(RunLocation<W> location, Optional<Arc<N>> arc) {
    Set<Spot<N, Attempt<W>>> seen = new HashSet<>();
    Deque<Spot<N, Attempt<W>>> queue =
        new ArrayDeque<>(follow(SearchState.of(location), arc, this::attempt));
    Set<Crossing<W>> crossings = new LinkedHashSet<>();
    while (!queue.isEmpty()) {
      Spot<N, Attempt<W>> spot = queue.remove();
      SearchState<Attempt<W>> searchState = spot.searchState;
      if (!seen.add(spot)) {
        continue;
      }
      context.budget().hold(seen.size());
      if (!searchState.subject().hasValues()) {
        queue.addAll(
            successors(
                spot,
                (attempt, branch) ->
                    new Attempt<>(
                        attempt.way,
                        branch.captureTracker().follow(attempt.longestMatch.orElseThrow()))));
      } else if (canKeep(
          new Spot<>(spot.node, searchState.<InputSearch.Subject>with(InputSearch.Suspect.ONLY)))) {
        crossings.add(crossing(searchState.subject(), searchState.facts()));
      }
    }
    return crossings;
  }

  private @Nullable Attempt<W> attempt(RunLocation<W> location, Branch branch) {
    List<RunLocation.Way<W>> ways =
        location.ways(machine, branch).stream().filter(way -> way.target().isPresent()).toList();
    if (ways.isEmpty()) {
      return null;
    }
    RunLocation.Way<W> way = ways.get(branch.cases().choose(ways.size()));
    Optional<Machine.Move<W>> move = way.fired().filter(fired -> !fired.parameters().isEmpty());
    return new Attempt<>(way, move.flatMap(fired -> branch.captureTracker().capture(fired, false)));
  }

  private Crossing<W> crossing(Attempt<W> attempt, PathCondition facts) {
    OutputDomain<W> outputs = machine.transducer().outputs();
    Optional<Transition<W>> transition = attempt.way.fired().map(Machine.Move::transition);
    W output = attempt.way.output();
    if (attempt.longestMatch.isPresent()) {
      Captures captures = attempt.longestMatch.get().captures().map(facts::pinned);
      output = facts.cover(outputs, outputs.bind(output, new Bindings(captures.done())));
    }
    RunLocation<W> target =
        SearchState.of(attempt.way.target().orElseThrow().map(facts::pinned)).subject();
    return new Crossing<>(transition, target, outputs.concat(output, attempt.way.arrival()));
  }

  /** Whether some path keeps the obligations: depth first, since a cycle can keep them too. */
  private boolean canKeep(Spot<N, InputSearch.Subject> from) {
    Map<Spot<N, InputSearch.Subject>, Iterator<Spot<N, InputSearch.Subject>>> path =
        new HashMap<>();
    Deque<Spot<N, InputSearch.Subject>> stack = new ArrayDeque<>();
    Set<Spot<N, InputSearch.Subject>> seen = new HashSet<>();
    for (Spot<N, InputSearch.Subject> spot = from; spot != null; spot = nextOnPath(stack, path)) {
      Set<Obligation> obligations = spot.searchState.obligations();
      if (obligations.isEmpty()
          || keepable.getOrDefault(spot, false)
          || (path.containsKey(spot)
              && obligations.stream().allMatch(Obligation::holdsInTheLimit))) {
        stack.forEach(onPath -> keepable.put(onPath, true));
        return true;
      }
      if (!keepable.containsKey(spot) && seen.add(spot)) {
        context.budget().hold(seen.size());
        stack.push(spot);
        path.put(spot, successors(spot, InputSearch.Subject::next).iterator());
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
      Spot<N, S> spot, BiFunction<S, Branch, @Nullable S> step) {
    List<Spot<N, S>> successors = new ArrayList<>();
    if (spot.node != null) {
      paths
          .arcs(spot.node)
          .forEach(arc -> successors.addAll(follow(spot.searchState, Optional.of(arc), step)));
      if (paths.mayEnd(spot.node)) {
        successors.addAll(follow(spot.searchState, Optional.empty(), step));
      }
    }
    return successors;
  }

  private <S extends Symbolic<S>, T extends Symbolic<T>> List<Spot<N, T>> follow(
      SearchState<S> from, Optional<Arc<N>> arc, BiFunction<S, Branch, @Nullable T> step) {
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
    return context
        .<S, T>step(
            from,
            letter,
            (subject, branch) ->
                branch.cases().holds(condition) ? step.apply(subject, branch) : null)
        .stream()
        .map(successor -> new Spot<>(target, successor.searchState()))
        .toList();
  }
}
