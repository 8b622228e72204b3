package org.atx.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.analysis.cpa.Exploration;
import org.atx.analysis.cpa.Merge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.ProgramException;
import org.atx.analysis.graph.Remark;
import org.atx.analysis.run.ObjectCpa;
import org.atx.analysis.run.RunCpa;
import org.atx.analysis.run.RunState;
import org.atx.analysis.value.ValueCpa;
import org.atx.core.Budget;
import org.atx.core.domain.Artifacts;
import org.atx.core.transducer.Transducer;
import org.atx.core.transform.Operations;

/**
 * Runs transducers along all paths of a graph.
 *
 * <pre>{@code
 * CProgram program = CProgram.read(
 *     List.of(new CProgram.Input(Path.of("main.c"), Preprocessor.system())), Optional.of("main"));
 * Result result = Analyzer.standard().analyze(List.of(locks), program.graph());
 * }</pre>
 *
 * @param limit the most abstract states of one run
 * @param keepsGraph whether a result lists what was explored
 */
public record Analyzer(Merge merge, int limit, boolean keepsGraph) {
  /** The usual limit, which takes a few hundred megabytes. */
  public static final int STANDARD_LIMIT = 1_000_000;

  /**
   * With objects, the second pass gets twice the states of the first and these. Beyond that, the
   * first one's alarms stand.
   */
  private static final int SPARE_STATES = 15_000;

  public static Analyzer standard() {
    return new Analyzer(Merge.SEPARATE, STANDARD_LIMIT, false);
  }

  /**
   * As few transducers as unions can make of these: only those with the same domains and keys
   * unite.
   */
  public static List<Transducer<?>> united(List<? extends Transducer<?>> transducers) {
    Map<List<Object>, List<Transducer<?>>> groups = new LinkedHashMap<>();
    transducers.forEach(
        each ->
            groups
                .computeIfAbsent(
                    List.of(each.alphabet(), each.outputs(), each.keying()),
                    key -> new ArrayList<>())
                .add(each));
    return groups.values().stream()
        .<Transducer<?>>map(group -> union(group.get(0), group))
        .toList();
  }

  private static <W> Transducer<W> union(Transducer<W> first, List<Transducer<?>> group) {
    @SuppressWarnings("unchecked") // Equal output domains have the same words.
    List<Transducer<W>> operands = (List<Transducer<W>>) (List<?>) group;
    return group.size() == 1
        ? first
        : Operations.union(operands, Budget.standard())
            .named(group.stream().map(Transducer::name).collect(Collectors.joining("+")));
  }

  /**
   * Looks for the concerns of some transducers, each of which has an analysis of its own.
   *
   * @throws ProgramException if a transducer reads letters that the graph does not have
   */
  public Result analyze(List<? extends Transducer<?>> transducers, FlowGraph graph) {
    Doubts doubts = new Doubts(graph);
    RunSet runs = new RunSet(transducers, graph, doubts, true);
    Set<String> assigned = runs.assigned();
    List<ConcernSearch<?>> searches = new ArrayList<>();
    LongAdder states = new LongAdder();
    for (RunCpa<?> run : runs.analyses(assigned)) {
      doubts.limiting(
          run.transducer().name(),
          graph,
          () -> searches.add(search(run, graph, assigned, doubts, states)));
    }
    return new Result(
        searches.stream()
            .flatMap(search -> search.alarms().stream())
            .sorted(
                Comparator.comparing(Result.Alarm::position)
                    .thenComparing(Result.Alarm::concern)
                    .thenComparing(alarm -> alarm.key().orElse("")))
            .toList(),
        doubts.sorted(),
        Stream.concat(
                runs.notes().stream(), searches.stream().flatMap(search -> search.stuck().stream()))
            .sorted(Comparator.comparing(Remark::position))
            .toList(),
        searches.stream().flatMap(search -> search.hops().stream()).toList(),
        states.sum());
  }

  /**
   * Joining is cheap, and its none is a proof. So paths are kept apart only for the subjects that
   * it suspects.
   */
  private <W> ConcernSearch<W> search(
      RunCpa<W> run, FlowGraph graph, Set<String> assigned, Doubts doubts, LongAdder states) {
    long before = states.sum();
    ConcernSearch<W> coarse = new ConcernSearch<>(run, keepsGraph);
    Optional<Location> stop =
        explore(
            new Composite<>(run, Optional.of(new ValueCpa(Merge.JOIN, assigned)), run::isHopeful),
            coarse,
            graph,
            states);
    stop.ifPresent(location -> noteLimit(run, location, doubts));
    if (stop.isPresent()
        || merge == Merge.JOIN
        || (coarse.alarms().isEmpty() && coarse.stuck().isEmpty())) {
      return coarse;
    }
    ConcernSearch<W> fine = new ConcernSearch<>(run, keepsGraph);
    // A subject that is chosen on the way has other blocks where paths are apart, so only births
    // are left out.
    Predicate<RunState<W>> wanted =
        state ->
            run.isHopeful(state)
                && (!coarse.stuck().isEmpty() || coarse.suspects(state.aliases().subject()));
    int most =
        run instanceof ObjectCpa
            ? (int) Math.min(limit, SPARE_STATES + 2 * (states.sum() - before))
            : limit;
    return new Analyzer(merge, most, keepsGraph)
            .explore(
                new Composite<>(run, Optional.of(new ValueCpa(merge, assigned)), wanted),
                fine,
                graph,
                states)
            .isPresent()
        ? coarse
        : fine;
  }

  /**
   * The predicates for each location, along all paths on which calls and returns match.
   *
   * @throws ProgramException if a transducer reads letters that the graph does not have
   */
  public Shared share(List<Transducer<Artifacts>> transducers, FlowGraph graph) {
    Doubts doubts = new Doubts(graph);
    Sharing sharing = new Sharing(graph, doubts);
    for (RunCpa<?> run : new RunSet(transducers, graph, doubts, false).analyses(Set.of())) {
      explore(
              new Composite<>(run, Optional.empty(), state -> true),
              step -> sharing.add(run.transducer().name(), step),
              graph,
              new LongAdder())
          .ifPresent(location -> noteLimit(run, location, doubts));
    }
    return sharing.result();
  }

  /** Explores, counts the states, and tells where it had to stop, if anywhere. */
  private <W> Optional<Location> explore(
      Composite<W> cpa,
      Consumer<Exploration.Trace<Composite.Point<W>>> observer,
      FlowGraph graph,
      LongAdder states) {
    Exploration<Composite.Point<W>> exploration = new Exploration<>(cpa, observer);
    Optional<Location> stop = exploration.run(cpa.initial(graph), limit);
    states.add(exploration.size());
    return stop;
  }

  private void noteLimit(RunCpa<?> run, Location location, Doubts doubts) {
    doubts.add(
        location.position(),
        String.format(
            Locale.ROOT, "%s reached the limit of %,d states", run.transducer().name(), limit));
  }
}
