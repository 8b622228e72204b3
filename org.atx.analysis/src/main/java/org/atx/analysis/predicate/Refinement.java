package org.atx.analysis.predicate;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.atx.analysis.execution.Execution;
import org.atx.analysis.execution.Harness;
import org.atx.analysis.execution.ProgramModel;
import org.atx.analysis.execution.SymbolicState;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.formula.SmtSession;
import org.atx.analysis.graph.Location;
import org.atx.analysis.predicate.StateGraph.Arc;
import org.atx.analysis.predicate.StateGraph.Goal;
import org.atx.analysis.predicate.StateGraph.Node;
import org.atx.core.LimitExceededException;
import org.jspecify.annotations.Nullable;

/**
 * Counterexample-guided abstraction refinement (Clarke and others), with predicates from
 * interpolants (Henzinger and others).
 *
 * <p>It explores a {@link StateGraph} from cut to cut, and keeps at each only the truth of some
 * predicates. If it meets a goal, it asks whether the path can be taken. If not, it learns
 * predicates that say why, and starts again. A goal that a whole exploration does not meet cannot
 * be reached. That rests on the solver's answers about single segments alone, so a bad predicate
 * can cost time, and never a verdict.
 */
public final class Refinement {
  /** A goal whose paths depend on more than inputs gets so many tries for one that does not. */
  private static final int MOST_TRIES = 4;

  /** After so many refinements for one goal, the others get their turn. */
  private static final int TURN = 6;

  /** A path to a goal that the formulas allow. With a harness, the program is sure to take it. */
  public record Reached(List<Arc> path, Optional<Harness> harness) {}

  /**
   * What is known of the goals. Any other is still possible.
   *
   * @param predicates those that were used, whether learned or given
   * @param exhausted whether the budget ran out, or the solver gave up
   */
  public record Outcome(
      Set<Goal> refuted,
      Map<Goal, Reached> reached,
      Map<Location, Set<String>> predicates,
      int refinements,
      boolean exhausted) {}

  /** An abstract state, with one way to it. */
  private record Abstract(Node node, IntTerm condition, @Nullable Abstract before) {
    List<Node> starts() {
      Deque<Node> starts = new ArrayDeque<>();
      for (Abstract state = this; state != null; state = state.before) {
        starts.push(state.node);
      }
      return List.copyOf(starts);
    }
  }

  private final StateGraph graph;
  private final ProgramModel model;
  private final IntTerms terms;
  private final Execution execution;
  private final Predicates predicates;
  private final Map<Node, Segment> segments = new HashMap<>();
  private final Set<Goal> open;
  private final Set<Goal> postponed = new HashSet<>();
  private final Set<Goal> refuted = new HashSet<>();
  private final Map<Arc, Integer> lessons = new HashMap<>();
  private final Map<Goal, Reached> reached = new HashMap<>();
  private final Map<Arc, Integer> tries = new HashMap<>();
  private int refinements;

  private Refinement(
      StateGraph graph, Set<Goal> goals, ProgramModel model, Map<Location, Set<String>> hints) {
    this.graph = graph;
    this.model = model;
    this.terms = model.terms();
    this.execution = new Execution(model, Optional.empty());
    this.predicates = new Predicates(model, hints);
    this.open = new HashSet<>(goals);
  }

  /**
   * Decides as many goals as the model's budget allows.
   *
   * @param hints predicates to start with, as C
   */
  public static Outcome decide(
      StateGraph graph, Set<Goal> goals, ProgramModel model, Map<Location, Set<String>> hints) {
    Refinement search = new Refinement(graph, goals, model, hints);
    boolean exhausted = false;
    try {
      graph.prepare(goals, model.terms().budget());
      search.run();
    } catch (LimitExceededException e) {
      exhausted = true;
    }
    return new Outcome(
        search.refuted, search.reached, search.predicates.texts(), search.refinements, exhausted);
  }

  private void run() {
    while (!open.isEmpty()) {
      while (!explore()) {
        refinements++;
      }
      refuted.addAll(open);
      open.clear();
      open.addAll(postponed);
      open.removeAll(reached.keySet());
      postponed.clear();
    }
  }

  private Segment segment(Node start) {
    return segments.computeIfAbsent(
        start,
        key ->
            new Segment(
                start,
                new SymbolicState(model),
                terms,
                (state, arc) -> execution.execute(state, arc.step())));
  }

  /** Whether it comes to an end with the present predicates. */
  private boolean explore() {
    Map<Node, Abstraction> abstractions = new HashMap<>();
    Set<Node> useful = graph.leadingTo(open, terms.budget());
    Deque<Abstract> waiting =
        new ArrayDeque<>(List.of(new Abstract(graph.root(), terms.of(true), null)));
    while (!waiting.isEmpty() && !open.isEmpty()) {
      Abstract state = waiting.remove();
      Segment segment = segment(state.node);
      for (Map.Entry<Arc, Segment.End> goal : segment.goals.entrySet()) {
        if (isWanted(goal.getKey())
            && meets(state, goal.getValue())
            && examine(state, goal.getKey())) {
          return false;
        }
      }
      for (Map.Entry<Node, Segment.End> cut : segment.cuts.entrySet()) {
        Node node = cut.getKey();
        if (useful.contains(node) && !open.isEmpty()) {
          IntTerm added =
              abstractions
                  .computeIfAbsent(node, key -> new Abstraction(terms, predicates.at(key.location)))
                  .extend(state.condition, cut.getValue().state());
          if (!added.isZero()) {
            waiting.add(new Abstract(node, added, state));
          }
        }
      }
    }
    return true;
  }

  private boolean isWanted(Arc arc) {
    return !Collections.disjoint(arc.goals, open)
        || (reached.keySet().containsAll(arc.goals)
            && tries.getOrDefault(arc, 0) < MOST_TRIES
            && !isConfirmed(arc));
  }

  private boolean isConfirmed(Arc arc) {
    return arc.goals.stream()
        .map(reached::get)
        .allMatch(own -> own != null && own.harness.isPresent());
  }

  private boolean meets(Abstract state, Segment.End end) {
    if (state.before == null) {
      // The path's own formula is the same question.
      return true;
    }
    SmtSession session = new SmtSession(terms, false);
    IntTerm both = terms.and(state.condition, end.state().condition());
    session.add(0, terms.and(both, StateSymbols.congruence(terms, List.of(both))));
    return session.isSatisfiable();
  }

  /** Looks at the way from a state to a goal, and tells whether that has taught new predicates. */
  private boolean examine(Abstract state, Arc goal) {
    List<Node> starts = state.starts();
    AbstractPath way = new AbstractPath(model, starts, goal, this::segment);
    Optional<List<Arc>> path = way.feasible();
    if (Collections.disjoint(goal.goals, open)) {
      tries.merge(goal, 1, Integer::sum);
    }
    if (path.isPresent()) {
      open.removeAll(goal.goals);
      goal.goals.forEach(
          own -> reached.putIfAbsent(own, new Reached(path.get(), Optional.empty())));
      new WitnessSearch(model)
          .along(starts, goal)
          .ifPresent(confirmed -> goal.goals.forEach(own -> reached.put(own, confirmed)));
    } else if (starts.size() > 1 && !Collections.disjoint(goal.goals, open)) {
      if (way.refine(predicates)) {
        if (lessons.merge(goal, 1, Integer::sum) % TURN == 0) {
          goal.goals.stream().filter(open::remove).forEach(postponed::add);
        }
        return true;
      }
      // No predicate can say why, so the alarm stands.
      open.removeAll(goal.goals);
    }
    return false;
  }
}
