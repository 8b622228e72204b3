package org.atx.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.atx.analysis.cpa.Merge;
import org.atx.analysis.graph.ExactTypes;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Remark;
import org.atx.analysis.predicate.Refinement;
import org.atx.analysis.predicate.StateGraph;
import org.atx.analysis.predicate.StateGraph.Goal;
import org.atx.analysis.run.ObjectCpa;
import org.atx.analysis.run.RunCpa;
import org.atx.analysis.run.RunState;
import org.atx.analysis.transducer.PrecisionSpec;
import org.atx.analysis.value.ValueCpa;
import org.atx.core.LimitExceededException;
import org.atx.core.transducer.Transducer;

/**
 * One search for concerns. Each run gets up to three passes, of which each looks only at what the
 * one before suspects: values with paths joined, values with paths apart, and predicates.
 */
final class Passes {
  /**
   * The second pass gets these states, and some times those of the first: fewer with objects, whose
   * states are costly. Beyond that, the predicates go on from the first.
   */
  private static final int SPARE_STATES = 15_000;

  private final Analyzer options;
  private final FlowGraph graph;
  private final Doubts doubts;
  private final RunSet runs;
  private final Set<String> assigned;
  private final Supplier<Map<Location, Set<String>>> hints;
  private final List<Result.Alarm> alarms = new ArrayList<>();
  private final List<Remark> notes = new ArrayList<>();
  private final List<Result.Hop> hops = new ArrayList<>();
  private final Map<Location, Set<String>> predicates = new LinkedHashMap<>();
  private final LongAdder states = new LongAdder();
  private int refinements;

  Passes(Analyzer options, List<? extends Transducer<?>> transducers, FlowGraph graph) {
    this.options = options;
    this.graph = graph;
    this.doubts = new Doubts(graph);
    this.runs = new RunSet(transducers, graph, doubts, true);
    this.assigned = runs.assigned();
    this.hints =
        ExactTypes.lazy(
            () ->
                PrecisionSpec.byLocation(
                    options.share(options.precision(), graph).predicates(), graph));
  }

  Result result() {
    notes.addAll(runs.notes());
    for (RunCpa<?> run : runs.analyses(assigned)) {
      doubts.limiting(run.transducer().name(), graph, () -> search(run));
    }
    alarms.sort(
        Comparator.comparing(Result.Alarm::position)
            .thenComparing(Result.Alarm::concern)
            .thenComparing(alarm -> alarm.key().orElse("")));
    notes.sort(Comparator.comparing(Remark::position));
    return new Result(
        List.copyOf(alarms),
        doubts.sorted(),
        List.copyOf(notes),
        List.copyOf(hops),
        states.sum(),
        refinements,
        Collections.unmodifiableMap(predicates));
  }

  /** Joining is cheap, and its none is a proof. */
  private <W> void search(RunCpa<W> run) {
    long before = states.sum();
    ConcernSearch<W> coarse = new ConcernSearch<>(run, options.keepsGraph(), Optional.empty());
    Optional<Location> stop = explore(run, Merge.JOIN, run::isHopeful, coarse, options.limit());
    stop.ifPresent(location -> options.noteLimit(run, location, doubts));
    ConcernSearch<W> best =
        stop.isPresent() || (coarse.alarms().isEmpty() && coarse.stuck().isEmpty())
            ? coarse
            : closer(run, coarse, states.sum() - before);
    notes.addAll(best.stuck());
    hops.addAll(best.hops());
    Map<Goal, Result.Alarm> found = new LinkedHashMap<>(best.alarms());
    if (!found.isEmpty() && best.graph().isPresent()) {
      Map<Location, Set<String>> given = options.precision().isEmpty() ? Map.of() : hints.get();
      // Bad hints may have used up the budget, and that must not cost a proof.
      if (!refine(run, best.graph().get(), found, given) && !given.isEmpty()) {
        refine(run, best.graph().get(), found, Map.of());
      }
    }
    alarms.addAll(found.values());
  }

  /** Explores again what is suspect, with paths apart if that ends soon enough, and records it. */
  private <W> ConcernSearch<W> closer(RunCpa<W> run, ConcernSearch<W> coarse, long size) {
    // A subject that is chosen on the way has other blocks where paths are apart, so only births
    // are left out.
    Predicate<RunState<W>> wanted =
        state ->
            run.isHopeful(state)
                && (!coarse.stuck().isEmpty() || coarse.suspects(state.aliases().subject()));
    int most =
        (int) Math.min(options.limit(), SPARE_STATES + (run instanceof ObjectCpa ? 2 : 24) * size);
    for (Merge merge : new LinkedHashSet<>(List.of(options.merge(), Merge.JOIN))) {
      ConcernSearch<W> search =
          new ConcernSearch<>(
              run, options.keepsGraph(), Optional.of(new StateRecorder<>(run, graph.start())));
      if (explore(run, merge, wanted, search, most).isEmpty()) {
        return search;
      }
    }
    return coarse;
  }

  private <W> Optional<Location> explore(
      RunCpa<W> run,
      Merge merge,
      Predicate<RunState<W>> wanted,
      ConcernSearch<W> search,
      int most) {
    return options.explore(
        new Composite<>(run, Optional.of(new ValueCpa(merge, assigned)), wanted),
        search,
        graph,
        most,
        states);
  }

  /**
   * Drops the alarms that predicates refute, and gives others the paths that they allow.
   *
   * @return whether each alarm that is left has such a path
   */
  private boolean refine(
      RunCpa<?> run,
      StateGraph explored,
      Map<Goal, Result.Alarm> found,
      Map<Location, Set<String>> given) {
    String name = run.transducer().name();
    Refinement.Outcome outcome;
    try {
      outcome =
          Refinement.decide(
              explored, found.keySet(), runs.model(run, options.budget().renewed()), given);
    } catch (LimitExceededException e) {
      notes.add(
          new Remark(
              graph.start().position(),
              "no predicates for %s: %s".formatted(name, e.getMessage())));
      return true;
    }
    if (outcome.exhausted() && given.isEmpty()) {
      notes.add(
          new Remark(
              graph.start().position(),
              "the predicates for %s have used up their budget, so some alarms are not examined"
                  .formatted(name)));
    }
    refinements += outcome.refinements();
    outcome
        .predicates()
        .forEach(
            (location, own) ->
                predicates.computeIfAbsent(location, key -> new LinkedHashSet<>()).addAll(own));
    found.keySet().removeAll(outcome.refuted());
    outcome
        .reached()
        .forEach(
            (goal, reached) ->
                found.computeIfPresent(
                    goal,
                    (key, old) ->
                        old.isConfirmed()
                            ? old
                            : new Result.Alarm(
                                goal.concern(),
                                name,
                                goal.key(),
                                goal.position(),
                                path(reached),
                                reached.harness())));
    return outcome.reached().keySet().containsAll(found.keySet());
  }

  private static List<Result.PathStep> path(Refinement.Reached reached) {
    return reached.path().stream()
        .flatMap(
            arc ->
                arc.step().edge().filter(edge -> !edge.isSilent()).stream()
                    .map(edge -> new Result.PathStep(edge, arc.state(), arc.output())))
        .toList();
  }
}
