package org.atx.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.atx.analysis.cpa.Exploration;
import org.atx.analysis.cpa.Merge;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.ProgramException;
import org.atx.analysis.graph.Remark;
import org.atx.analysis.transducer.Slice;
import org.atx.analysis.transducer.View;
import org.atx.analysis.value.ValueCpa;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.Artifacts;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transducer;
import org.atx.core.transform.Operations;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;

/**
 * Runs transducers along all paths of a graph.
 *
 * <pre>{@code
 * CProgram program = CProgram.read(Path.of("main.c"), Preprocessor.system(), "main");
 * Result result = Analyzer.standard().analyze(List.of(locks), program.graph());
 * }</pre>
 *
 * @param limit the most abstract states of one run
 * @param keepsGraph whether a result lists what was explored
 */
public record Analyzer(Merge merge, int limit, boolean keepsGraph) {
  /** The usual limit, which takes a few hundred megabytes. */
  public static final int STANDARD_LIMIT = 1_000_000;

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
    List<Slice<?>> slices = slices(transducers, graph, doubts);
    YarnEffects effects = new YarnEffects(graph);
    slices.stream()
        .filter(slice -> slice.transducer().outputs().name().equals("c"))
        .flatMap(Slice::outputs)
        .distinct()
        .forEach(yarn -> effects.add((Word) yarn));
    effects.problems().forEach(problem -> doubts.add(graph.start().position(), problem));
    ValueCpa values = new ValueCpa(merge, effects.assigned());

    List<Result.Alarm> alarms = new ArrayList<>();
    List<Remark> notes = new ArrayList<>();
    List<Result.Hop> hops = new ArrayList<>();
    long states = 0;
    for (Slice<?> slice : slices) {
      ConcernSearch<?> search = new ConcernSearch<>(slice, values, keepsGraph);
      states += explore(search, graph, doubts);
      alarms.addAll(search.alarms());
      search.stuck().ifPresent(notes::add);
      hops.addAll(search.hops());
    }
    alarms.sort(Comparator.comparing(Result.Alarm::position).thenComparing(Result.Alarm::concern));
    notes.sort(Comparator.comparing(Remark::position));
    return new Result(
        List.copyOf(alarms), doubts.sorted(), List.copyOf(notes), List.copyOf(hops), states);
  }

  /**
   * The predicates for each location, along all paths on which calls and returns match.
   *
   * @throws ProgramException if a transducer reads letters that the graph does not have
   */
  public Shared share(List<Transducer<Artifacts>> transducers, FlowGraph graph) {
    Doubts doubts = new Doubts(graph);
    Sharing sharing = new Sharing(graph, doubts);
    for (Slice<?> slice : slices(transducers, graph, doubts)) {
      explore(
          new Composite<>(slice, Optional.empty()),
          step -> sharing.add(slice.transducer().name(), step),
          graph,
          doubts);
    }
    return sharing.result();
  }

  private <W> int explore(ConcernSearch<W> search, FlowGraph graph, Doubts doubts) {
    return explore(search.cpa(), search, graph, doubts);
  }

  /** Explores one run, and tells how many states that took. */
  private <W> int explore(
      Composite<W> cpa,
      Consumer<Exploration.Trace<Composite.Point<W>>> observer,
      FlowGraph graph,
      Doubts doubts) {
    Exploration<Composite.Point<W>> exploration = new Exploration<>(cpa, observer);
    exploration
        .run(cpa.initial(graph), limit)
        .ifPresent(
            stop ->
                doubts.add(
                    stop.position(),
                    String.format(
                        Locale.ROOT,
                        "%s reached the limit of %,d states",
                        cpa.transducerName(),
                        limit)));
    return exploration.size();
  }

  private static List<Slice<?>> slices(
      List<? extends Transducer<?>> transducers, FlowGraph graph, Doubts doubts) {
    Map<Alphabet, View> views = new HashMap<>();
    List<Slice<?>> slices = new ArrayList<>();
    for (Transducer<?> transducer : transducers) {
      View view =
          views.computeIfAbsent(
              transducer.alphabet(), letters -> remembering(View.require(transducer, graph)));
      try {
        slices.addAll(Slice.of(transducer, graph, view));
      } catch (LimitExceededException e) {
        doubts.add(
            graph.start().position(), transducer.name() + " reached a limit: " + e.getMessage());
      }
    }
    return slices;
  }

  private static View remembering(View view) {
    Map<Edge, Letter> letters = new HashMap<>();
    return edge -> letters.computeIfAbsent(edge, view::letter);
  }
}
