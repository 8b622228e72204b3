package org.atx.core.internal.prover.rational;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.finite.DecisionAutomaton;
import org.atx.core.internal.finite.DecisionNode;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.finite.Row;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.prover.rational.GuessingRun.Mode;
import org.atx.core.internal.prover.rational.GuessingRun.Step;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;

/**
 * Decides determinism on the finite form. The final nodes of a state's automaton list what can fire
 * together: for {@code take "a"} and {@code take "ab"}, the node after "ab" has both. If no such
 * set parts the run, that is the proof, in linear time. Otherwise a search looks for an input that
 * gets there, with all the lookahead on the way.
 */
public final class RationalDeterminism extends ShortestInputSearch<RationalDeterminism.Walk> {
  /** {@code parted} tells that it only remains to bear out the guesses. */
  record Walk(RunPosition cursor, boolean parted) {}

  /**
   * Two transitions, or one twice, that part the run if they fire together.
   *
   * @param ifLong only if the first takes more than one letter
   */
  private record Conflict(int first, int second, boolean ifLong) {}

  private final GuessingRun run;
  private final Map<State, Set<Conflict>> conflicts;

  private RationalDeterminism(
      FiniteForm<?> form, Map<State, Set<Conflict>> conflicts, Budget budget) {
    super(TestAlphabet.forPaths(form.classes()), Integer.MAX_VALUE, budget);
    this.run = new GuessingRun(form, null, GuessSets.INPUT);
    this.conflicts = conflicts;
  }

  /**
   * A shortest input that leads to two active states.
   *
   * @param tolerated the states in which runs may part
   * @param oneOutput whether it also counts that transitions fire together and may emit different
   *     words
   */
  public static Optional<List<Letter>> counterexample(
      FiniteForm<?> form, Set<State> tolerated, boolean oneOutput, Budget budget) {
    Set<State> initial = Closure.regular(form.transducer()).initial().keySet();
    Map<State, Set<Conflict>> conflicts = new HashMap<>();
    for (State state : form.transducer().states()) {
      Set<Conflict> own = new LinkedHashSet<>();
      form.automata(state).stream()
          .distinct()
          .forEach(automaton -> own.addAll(conflicts(automaton, oneOutput, budget)));
      if (!own.isEmpty()) {
        conflicts.put(state, own);
      }
    }
    if (initial.size() > 1 || tolerated.containsAll(conflicts.keySet())) {
      return initial.size() > 1 ? Optional.of(List.of()) : Optional.empty();
    } else if (tolerated.stream().anyMatch(conflicts::containsKey)) {
      throw new LimitExceededException(
          "runs that have parted in a tolerated state must be left out");
    }
    RationalDeterminism search = new RationalDeterminism(form, conflicts, budget);
    initial.forEach(
        state ->
            search.offer(
                new Walk(new RunPosition.At(state, 0), false), GuessSets.EMPTY, OutputLag.NONE));
    return search.run();
  }

  private static <W> Set<Conflict> conflicts(
      DecisionAutomaton<W> automaton, boolean oneOutput, Budget budget) {
    Set<Conflict> conflicts = new LinkedHashSet<>();
    for (DecisionNode node : automaton.nodes()) {
      for (int i = 0; node.isFinal() && i < node.size(); i++) {
        budget.spend(node.size());
        for (int j = 0; j < node.size(); j++) {
          Machine.Move<W> one = automaton.moves().get(node.move(i));
          Machine.Move<W> other = automaton.moves().get(node.move(j));
          if (!DecisionAutomaton.isLive(one) || !DecisionAutomaton.isLive(other)) {
            continue;
          }
          if (targets(one, other) > 1 || (oneOutput && !one.emitsLike(other))) {
            conflicts.add(
                new Conflict(node.move(Math.min(i, j)), node.move(Math.max(i, j)), false));
          } else if (one.transition().isTake()
              && !(other.transition().isTake() && one.pattern() == other.pattern())) {
            conflicts.add(new Conflict(node.move(i), node.move(j), true));
          }
        }
      }
    }
    return conflicts;
  }

  private static int targets(Machine.Move<?> one, Machine.Move<?> other) {
    if (one.equals(other)) {
      return one.arrivals().size();
    }
    Set<State> targets = new HashSet<>(one.arrivals().keySet());
    targets.addAll(other.arrivals().keySet());
    return targets.size();
  }

  @Override
  List<Feasibility.Match> matches(Walk place) {
    return matches(run, place.cursor);
  }

  @Override
  void expand(Visit<Walk> visit, int letter, int[] guesses) {
    if (visit.place.cursor instanceof RunPosition.At at) {
      part(at, letter, guesses);
    }
    for (Step step : run.steps(visit.place.cursor, letter, Mode.SILENT)) {
      boolean parted = visit.place.parted;
      if (parted || !step.next().equals(RunPosition.Finished.OVER)) {
        RunPosition next =
            parted && step.next() instanceof RunPosition.At
                ? RunPosition.Finished.OVER
                : step.next();
        offer(new Walk(next, parted), sets.with(guesses, step.guess()), OutputLag.NONE);
      }
    }
  }

  private void part(RunPosition.At at, int letter, int[] guesses) {
    DecisionNode node = run.first(at, letter);
    Set<Conflict> own = node.size() == 0 ? Set.of() : conflicts.getOrDefault(at.state(), Set.of());
    budget.spend(own.size() / 8);
    for (Conflict conflict : own) {
      if (!node.mayFire(conflict.first) || !node.mayFire(conflict.second)) {
        continue;
      }
      int[] second = sets.with(guesses, run.guess(node, conflict.second));
      List<Step> steps = new ArrayList<>();
      if (conflict.ifLong) {
        run.follow(
            new RunPosition.OnStrand(
                run.after(at, letter), node, conflict.first, 0, PartialOutput.NONE),
            node,
            letter,
            true,
            steps);
      } else {
        offer(
            new Walk(RunPosition.Finished.OVER, true),
            sets.with(second, run.guess(node, conflict.first)),
            OutputLag.NONE);
      }
      steps.stream()
          .filter(step -> step.next() instanceof RunPosition.Matching)
          .forEach(step -> offer(new Walk(step.next(), true), second, OutputLag.NONE));
    }
  }

  @Override
  boolean isWitness(Visit<Walk> visit, int[] guesses) {
    if (!(visit.place.cursor instanceof RunPosition.At at)) {
      return visit.place.cursor.equals(RunPosition.Finished.OVER);
    }
    DecisionNode last = run.first(at, Row.END);
    return last.size() > 0
        && conflicts.getOrDefault(at.state(), Set.of()).stream()
            .anyMatch(
                conflict ->
                    !conflict.ifLong && last.fires(conflict.first) && last.fires(conflict.second));
  }
}
