package org.atx.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.atx.analysis.cpa.Exploration;
import org.atx.analysis.cpa.Merge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.LargeStack;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.ProgramException;
import org.atx.analysis.run.RunCpa;
import org.atx.analysis.transducer.CounterCode;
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
 * @param budget what the predicates may spend on each run. Its cancel signal stops all passes.
 * @param precision the transducers whose predicates it starts with
 */
public record Analyzer(
    Merge merge,
    int limit,
    boolean keepsGraph,
    Budget budget,
    List<Transducer<Artifacts>> precision) {
  /** The usual limit, which takes a few hundred megabytes. */
  public static final int STANDARD_LIMIT = 1_000_000;

  public Analyzer {
    precision = List.copyOf(precision);
  }

  /** With the standard budget, and no predicates to start with. */
  public Analyzer(Merge merge, int limit, boolean keepsGraph) {
    this(merge, limit, keepsGraph, Budget.standard(), List.of());
  }

  public static Analyzer standard() {
    return new Analyzer(Merge.SEPARATE, STANDARD_LIMIT, false);
  }

  /** This with another budget. */
  public Analyzer within(Budget other) {
    return new Analyzer(merge, limit, keepsGraph, other, precision);
  }

  /** This, starting with the predicates of some precision transducers. */
  public Analyzer startingWith(List<Transducer<Artifacts>> others) {
    return new Analyzer(merge, limit, keepsGraph, budget, others);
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
   * @throws CancellationException if the budget's signal says so
   */
  public Result analyze(List<? extends Transducer<?>> transducers, FlowGraph graph) {
    return LargeStack.call(() -> new Passes(this, transducers, graph).result());
  }

  /**
   * The predicates for each location, along all paths on which calls and returns match.
   *
   * @throws ProgramException if a transducer reads letters that the graph does not have
   */
  public Shared share(List<Transducer<Artifacts>> transducers, FlowGraph graph) {
    Doubts doubts = new Doubts(graph);
    transducers.forEach(transducer -> CounterCode.refuse(transducer, "share"));
    Sharing sharing = new Sharing(graph, doubts);
    for (RunCpa<?> run : new RunSet(transducers, graph, doubts, false).analyses(Set.of())) {
      explore(
              new Composite<>(run, Optional.empty(), state -> true),
              step -> sharing.add(run.transducer().name(), step),
              graph,
              limit,
              new LongAdder())
          .ifPresent(location -> noteLimit(run, location, doubts));
    }
    return sharing.result();
  }

  /** Explores up to so many states, counts them, and tells where it had to stop, if anywhere. */
  <W> Optional<Location> explore(
      Composite<W> cpa,
      Consumer<Exploration.Trace<Composite.Point<W>>> observer,
      FlowGraph graph,
      int most,
      LongAdder states) {
    Budget signal = budget.times(Double.MAX_VALUE);
    Exploration<Composite.Point<W>> exploration =
        new Exploration<>(cpa, observer.andThen(step -> signal.spend(16)));
    Optional<Location> stop = exploration.run(cpa.initial(graph), most);
    states.add(exploration.size());
    return stop;
  }

  void noteLimit(RunCpa<?> run, Location location, Doubts doubts) {
    doubts.add(
        location.position(),
        String.format(
            Locale.ROOT, "%s reached the limit of %,d states", run.transducer().name(), limit));
  }
}
