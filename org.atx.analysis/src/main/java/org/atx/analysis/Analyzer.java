package org.atx.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.analysis.cpa.Exploration;
import org.atx.analysis.cpa.Merge;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.ProgramException;
import org.atx.analysis.graph.Remark;
import org.atx.analysis.transducer.Slice;
import org.atx.analysis.transducer.View;
import org.atx.analysis.value.ValueCpa;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.Artifacts;
import org.atx.core.internal.Graphs;
import org.atx.core.term.Letter;
import org.atx.core.term.Value;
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
    Set<Remark> doubts = doubts(graph);
    List<Slice<?>> slices = slices(transducers, graph, doubts);
    YarnEffects effects = new YarnEffects(graph);
    slices.stream()
        .filter(slice -> slice.transducer().outputs().name().equals("c"))
        .flatMap(Slice::outputs)
        .distinct()
        .forEach(yarn -> effects.add((Word) yarn));
    effects.problems().forEach(problem -> doubts.add(new Remark(position(graph.start()), problem)));
    ValueCpa values = new ValueCpa(merge, effects.assigned());
    List<Result.Alarm> alarms = new ArrayList<>();
    List<Remark> notes = new ArrayList<>();
    List<Result.Hop> hops = new ArrayList<>();
    long states = 0;
    for (Slice<?> slice : slices) {
      states +=
          search(
              slice,
              graph,
              values,
              doubts,
              search -> {
                alarms.addAll(search.alarms());
                search.stuck().ifPresent(notes::add);
                hops.addAll(search.hops());
              });
    }
    alarms.sort(Comparator.comparing(Result.Alarm::position).thenComparing(Result.Alarm::concern));
    return new Result(
        List.copyOf(alarms), sorted(doubts), sorted(notes), List.copyOf(hops), states);
  }

  private <W> int search(
      Slice<W> slice,
      FlowGraph graph,
      ValueCpa values,
      Set<Remark> doubts,
      Consumer<Search<?>> collector) {
    Composite<W> cpa = new Composite<>(slice, Optional.of(values));
    Search<W> search = new Search<>(slice, cpa, keepsGraph);
    Exploration<Composite.Point<W>> exploration = new Exploration<>(cpa, search);
    exploration
        .run(cpa.initial(graph), limit)
        .ifPresent(stop -> doubts.add(limitReached(slice, stop)));
    collector.accept(search);
    return exploration.size();
  }

  /**
   * The predicates for each location, along all paths on which calls and returns match.
   *
   * @throws ProgramException if a transducer reads letters that the graph does not have
   */
  public Shared share(List<Transducer<Artifacts>> transducers, FlowGraph graph) {
    Set<Remark> doubts = doubts(graph);
    Map<Edge, SortedSet<String>> found = new HashMap<>();
    slices(transducers, graph, doubts).forEach(slice -> collect(slice, graph, found, doubts));
    Map<Edge, SortedSet<String>> ordered = new LinkedHashMap<>();
    graph.edges().stream()
        .filter(found::containsKey)
        .sorted(Comparator.comparing(Edge::position))
        .forEach(edge -> ordered.put(edge, found.get(edge)));
    return new Shared(Collections.unmodifiableMap(ordered), sorted(doubts));
  }

  private <W> void collect(
      Slice<W> slice, FlowGraph graph, Map<Edge, SortedSet<String>> found, Set<Remark> doubts) {
    Composite<W> cpa = new Composite<>(slice, Optional.empty());
    new Exploration<>(
            cpa,
            trace -> {
              Artifacts output = (Artifacts) trace.state().move().output();
              Edge edge = trace.edge().orElseGet(() -> graph.start().edges().get(0));
              if (output.isAll() || !output.terms().stream().allMatch(Value.class::isInstance)) {
                doubts.add(
                    new Remark(
                        edge.position(),
                        slice.transducer().name() + " emits more predicates than can be listed"));
              } else {
                output
                    .terms()
                    .forEach(
                        predicate ->
                            found
                                .computeIfAbsent(edge, key -> new TreeSet<>())
                                .add(((Value) predicate).spelled()));
              }
            })
        .run(cpa.initial(graph), limit)
        .ifPresent(stop -> doubts.add(limitReached(slice, stop)));
  }

  private Remark limitReached(Slice<?> slice, Location stop) {
    return new Remark(
        position(stop),
        String.format(
            Locale.ROOT, "%s reached the limit of %,d states", slice.transducer().name(), limit));
  }

  private static List<Slice<?>> slices(
      List<? extends Transducer<?>> transducers, FlowGraph graph, Set<Remark> doubts) {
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
            new Remark(
                position(graph.start()),
                transducer.name() + " reached a limit: " + e.getMessage()));
      }
    }
    return slices;
  }

  private static View remembering(View view) {
    Map<Edge, Letter> letters = new HashMap<>();
    return edge -> letters.computeIfAbsent(edge, view::letter);
  }

  /** What cannot be followed counts wherever some path leads, whatever the values are. */
  private static Set<Remark> doubts(FlowGraph graph) {
    Set<Remark> doubts = new LinkedHashSet<>(graph.doubts());
    Function<Edge, Stream<Location>> next =
        edge ->
            edge.link() instanceof Link.Into call
                ? Stream.of(edge.target(), call.back().target())
                : edge.link() instanceof Link.Back ? Stream.empty() : Stream.of(edge.target());
    for (Location location :
        Graphs.reachable(
            List.of(graph.start()),
            (Location from) -> from.edges().stream().flatMap(next).toList())) {
      for (Edge edge : location.edges()) {
        if (edge.link() instanceof Link.Unfollowed unfollowed) {
          doubts.add(new Remark(edge.position(), unfollowed.reason()));
        }
      }
    }
    return doubts;
  }

  private static Position position(Location location) {
    return location.edges().get(0).position();
  }

  private static List<Remark> sorted(Collection<Remark> remarks) {
    return remarks.stream().sorted(Comparator.comparing(Remark::position)).toList();
  }
}
