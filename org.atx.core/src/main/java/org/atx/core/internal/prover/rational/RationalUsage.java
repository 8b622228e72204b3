package org.atx.core.internal.prover.rational;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.internal.finite.DecisionNode;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.finite.Row;
import org.atx.core.internal.prover.rational.GuessingRun.Mode;
import org.atx.core.internal.prover.rational.GuessingRun.Step;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Finds the transitions that can fire, on the finite form. Where a run enters a state with no guess
 * pending, that is each one in a final node of the state's automaton, which takes linear time.
 * Otherwise the automaton is walked along with the guesses: after {@code on "ab" -> q}, only the
 * transitions of q that fit a "b" fire.
 */
public final class RationalUsage extends ShortestInputSearch<RationalUsage.Walk> {
  /** A run, or with a node, a walk of the automaton of the run's state. */
  record Walk(RunPosition cursor, @Nullable DecisionNode node) {}

  private final GuessingRun run;
  private final Set<Transition<?>> fired = new HashSet<>();
  private final Set<DecisionNode> exhausted = new HashSet<>();

  /** For each state, the transitions that are in some final node, and have not fired yet. */
  private final Map<State, Set<Integer>> awaited = new HashMap<>();

  private RationalUsage(FiniteForm<?> form, Budget budget) {
    super(TestAlphabet.forPaths(form.classes()), Integer.MAX_VALUE, budget);
    this.run = new GuessingRun(form, null, GuessSets.INPUT);
    for (State state : form.transducer().states()) {
      for (DecisionNode node :
          form.automata(state).stream()
              .distinct()
              .flatMap(automaton -> automaton.nodes().stream())
              .toList()) {
        for (int i = 0; node.isFinal() && i < node.size(); i++) {
          awaited.computeIfAbsent(state, key -> new HashSet<>()).add(node.move(i));
        }
      }
    }
  }

  /** The consuming transitions that some input fires. */
  public static Set<Transition<?>> fired(FiniteForm<?> form, Budget budget) {
    RationalUsage search = new RationalUsage(form, budget);
    Closure.regular(form.transducer())
        .initial()
        .keySet()
        .forEach(state -> search.enter(new RunPosition.At(state, 0), GuessSets.EMPTY));
    search.run();
    return search.fired;
  }

  private void enter(RunPosition cursor, int[] guesses) {
    if (cursor instanceof RunPosition.At at) {
      walk(at, run.form.automaton(at.state(), at.context()).root(), guesses);
    }
    if (!cursor.equals(RunPosition.Finished.OVER)) {
      offer(new Walk(cursor, null), guesses, OutputLag.NONE);
    }
  }

  private void walk(RunPosition.At at, DecisionNode node, int[] guesses) {
    if (!awaited.containsKey(at.state()) || exhausted.contains(node)) {
      return;
    } else if (guesses.length > 0) {
      offer(new Walk(at, node), guesses, OutputLag.NONE);
      return;
    }
    Deque<DecisionNode> open = new ArrayDeque<>(List.of(node));
    while (!open.isEmpty()) {
      DecisionNode next = open.pop();
      if (!exhausted.add(next)) {
        continue;
      }
      if (next.isFinal()) {
        note(at.state(), next);
      } else {
        next.row().forEachTarget(open::push);
      }
    }
  }

  private void note(State state, DecisionNode last) {

    Set<Integer> rest = awaited.get(state);
    for (int i = 0; rest != null && i < last.size(); i++) {
      fired.add(run.form.moves(state).get(last.move(i)).transition());
      if (rest.remove(last.move(i)) && rest.isEmpty()) {
        awaited.remove(state);
      }
    }
  }

  @Override
  List<Feasibility.Match> matches(Walk place) {
    return matches(run, place.cursor);
  }

  @Override
  void expand(Visit<Walk> visit, int letter, int[] guesses) {
    DecisionNode node = visit.place.node;
    if (node != null) {
      walk(
          (RunPosition.At) visit.place.cursor,
          node.isFinal() ? node : run.form.next(node, letter),
          guesses);
      return;
    }
    for (Step step : run.steps(visit.place.cursor, letter, Mode.SILENT)) {
      enter(step.next(), sets.with(guesses, step.guess()));
    }
  }

  /** Notes what fires if the input ends here, and ends the search once there is no more to find. */
  @Override
  boolean isWitness(Visit<Walk> visit, int[] guesses) {
    DecisionNode node = visit.place.node;
    if (node != null) {
      note(
          ((RunPosition.At) visit.place.cursor).state(),
          node.isFinal() ? node : run.form.next(node, Row.END));
    }
    return awaited.isEmpty();
  }
}
