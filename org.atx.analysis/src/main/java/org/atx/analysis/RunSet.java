package org.atx.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.analysis.execution.ProgramModel;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.ExactTypes;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Remark;
import org.atx.analysis.pointer.PointsTo;
import org.atx.analysis.run.ObjectCpa;
import org.atx.analysis.run.RunCpa;
import org.atx.analysis.run.SliceCpa;
import org.atx.analysis.transducer.ObjectRuns;
import org.atx.analysis.transducer.Slice;
import org.atx.analysis.transducer.UnmatchedPatterns;
import org.atx.analysis.transducer.View;
import org.atx.core.Budget;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Alphabet;

/** The runs of some transducers along a graph, and what their outputs do to the program. */
final class RunSet {
  private final FlowGraph graph;
  private final Doubts doubts;
  private final Map<Alphabet, View> views = new HashMap<>();
  private final List<Slice<?>> slices = new ArrayList<>();
  private final List<ObjectRuns<?>> objects = new ArrayList<>();
  private final List<Remark> notes = new ArrayList<>();
  private final List<YarnEffects> effects = new ArrayList<>();
  private final Supplier<PointsTo> pointers;

  /** Unless it {@code followsObjects}, each key is known by its text. */
  RunSet(
      List<? extends Transducer<?>> transducers,
      FlowGraph graph,
      Doubts doubts,
      boolean followsObjects) {
    this.graph = graph;
    this.doubts = doubts;
    this.pointers =
        ExactTypes.lazy(
            () ->
                new PointsTo(graph.typing().orElseThrow(), graph.start().routine())
                    .solve(graph.edges()));
    for (Transducer<?> transducer : transducers) {
      View view =
          views.merge(
              transducer.alphabet(),
              remembering(View.require(transducer, graph)),
              (old, own) -> old);
      doubts.limiting(
          transducer.name(),
          graph,
          () -> {
            if (followsObjects && ObjectRuns.apply(transducer, graph)) {
              objects.add(new ObjectRuns<>(transducer, graph, view));
            } else {
              slices.addAll(Slice.of(transducer, graph, view));
            }
          });
      if (followsObjects && graph.typing().isPresent()) {
        UnmatchedPatterns.of(transducer, graph, view).ifPresent(notes::add);
      }
    }
  }

  private static View remembering(View view) {
    Map<Edge, Letter> letters = new HashMap<>();
    return edge -> letters.computeIfAbsent(edge, view::letter);
  }

  /** Those of the patterns that match nothing. */
  List<Remark> notes() {
    return notes;
  }

  /** The names of the variables that emitted code may assign. */
  Set<String> assigned() {
    Set<String> routines =
        graph.edges().stream().map(edge -> edge.routine().name()).collect(Collectors.toSet());
    Stream.<Slice<?>>concat(
            slices.stream(), objects.stream().flatMap(runs -> runs.slices().stream()))
        .filter(slice -> slice.transducer().outputs().name().equals("c"))
        .forEach(slice -> effects.add(new YarnEffects(slice, routines)));
    effects.stream()
        .flatMap(own -> own.problems().stream())
        .forEach(problem -> doubts.add(graph.start().position(), problem));
    return effects.stream().flatMap(own -> own.assigned().stream()).collect(Collectors.toSet());
  }

  /** The program as the predicates of a run see it, once {@link #assigned} has been called. */
  ProgramModel model(RunCpa<?> run, Budget budget) {
    return new ProgramModel(graph, YarnEffects.seenBy(run, effects), pointers, budget);
  }

  List<RunCpa<?>> analyses(Set<String> assigned) {
    List<RunCpa<?>> analyses = new ArrayList<>();
    slices.forEach(slice -> analyses.add(new SliceCpa<>(slice)));
    objects.removeIf(runs -> runs.edges().isEmpty());
    if (!objects.isEmpty()) {
      for (ObjectRuns<?> runs : objects) {
        doubts.limiting(
            runs.transducer().name(),
            graph,
            () -> {
              ObjectCpa<?> analysis = new ObjectCpa<>(runs, graph, pointers.get(), assigned);
              analysis
                  .doubts(graph, assigned)
                  .forEach(doubt -> doubts.add(doubt.position(), doubt.message()));
              analyses.add(analysis);
            });
      }
    }
    return analyses;
  }
}
